#include "evolve/chords.hpp"

#include <algorithm>

namespace meguri::internal {
namespace {

constexpr int chords_per_city = 5;

}  // namespace

void Chords::find(std::span<const City> cycle, const Parents& parents) {
  const Position size = count(cycle);
  cycle_ = cycle;
  best_ = {};
  balance_.resize(size + 1);
  for (Position at = 0; at < size; at += 2) {
    const City odd = cycle[at + 1];
    balance_[at + 1] = balance_[at] + graph_.cost(cycle[at], odd);
    balance_[at + 2] = balance_[at + 1] - graph_.cost(odd, cycle[at + 2 < size ? at + 2 : 0]);
    odd_place_of_[odd] = at + 1;
  }
  const std::size_t width = std::min<std::size_t>(chords_per_city, graph_.candidates(0).size());
  for (Position even = 0; even < size; even += 2) {
    for (const auto& [cost, other] : graph_.candidates(cycle[even]).first(width)) {
      const Position odd = odd_place_of_[other];
      if (odd < 0) continue;
      // From the even place on, the cycle begins and ends with an edge of A; from the odd, of B.
      const Position edges = odd - even + (odd < even ? size : 0);
      if (edges == 1 || edges == size - 1) continue;
      const Length gain = balance_[odd] - balance_[even] + (odd < even ? balance_[size] : 0) - cost;
      if (!has_link(parents[0]->links(other), cycle[even])) consider(0, even, edges, gain);
      if (!has_link(parents[1]->links(other), cycle[even]))
        consider(1, odd, size - edges, gain - balance_[size]);
    }
  }
  for (Position odd = 1; odd < size; odd += 2) odd_place_of_[cycle[odd]] = -1;
}

/// A longer part leaves more subtours to merge, so its gain counts over the root of its length.
inline void Chords::consider(int parent, Position first, Position edges, Length gain) {
  const double promise = static_cast<double>(gain) * static_cast<double>(gain) / (edges + 4);
  if (gain > 0 && promise > best_[parent].promise) best_[parent] = {first, edges, gain, promise};
}

bool Chords::take(int parent, EdgeExchange& child) const {
  const Part& part = best_[parent];
  if (part.gain == 0) return false;
  const auto city = [&](Position step) {
    const Position at = part.first + step;
    return cycle_[at < count(cycle_) ? at : at - count(cycle_)];
  };
  child.clear();
  child.gain = part.gain;
  for (Position step = 0; step < part.edges; ++step) {
    (step % 2 == 0 ? child.removed : child.added).push_back({city(step), city(step + 1)});
  }
  const Edge chord{city(0), city(part.edges)};
  if (std::ranges::any_of(child.added, [&](Edge edge) { return is_same_edge(edge, chord); }))
    return false;
  child.added.push_back(chord);
  return true;
}

}  // namespace meguri::internal
