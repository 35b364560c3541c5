#include "evolve/chords.hpp"

#include <algorithm>

namespace meguri::internal {
namespace {

constexpr Position positions_in_section = 32;
constexpr Position longest_part = 150;  // In edges.

}  // namespace

[[gnu::flatten]] void Chords::find(std::span<const City> cycle, const Parents& parents) {
  const Position size = count(cycle);
  cycle_ = cycle;
  best_.assign(divide_up(size, positions_in_section), {});
  gain_before_.resize(size + 1);
  for (Position at = 0; at < size; at += 2) {
    const City odd = cycle[at + 1];
    gain_before_[at + 1] = gain_before_[at] + graph_.cost(cycle[at], odd);
    gain_before_[at + 2] =
        gain_before_[at + 1] - graph_.cost(odd, cycle[at + 2 < size ? at + 2 : 0]);
    odd_position_of_[odd] = at + 1;
  }
  const std::size_t width = std::min<std::size_t>(chords_per_city, graph_.candidates(0).size());
  for (Position even = 0; even < size; even += 2) {
    for (const auto& [cost, other] : graph_.candidates(cycle[even]).first(width)) {
      const Position odd = odd_position_of_[other];
      if (odd < 0) continue;
      // The part from `even` to `odd` begins and ends with an edge of A, and the rest of the cycle
      // with an edge of B.
      const Position edges = odd - even + (odd < even ? size : 0);
      if (edges == 1 || edges == size - 1) continue;
      const Length gain =
          gain_before_[odd] - gain_before_[even] + (odd < even ? gain_before_[size] : 0) - cost;
      if (!has_link(parents[0]->links(other), cycle[even])) consider(0, even, edges, gain);
      if (!has_link(parents[1]->links(other), cycle[even]))
        consider(1, odd, size - edges, gain - gain_before_[size]);
    }
  }
  for (Position odd = 1; odd < size; odd += 2) odd_position_of_[cycle[odd]] = -1;
}

/// Keeps the part if it is the best of its section. A longer part leaves more subtours to merge, so
/// parts are ranked by their gain divided by about the square root of their length.
inline void Chords::consider(int parent, Position first, Position edges, Length gain) {
  if (gain <= 0 || edges > longest_part) return;
  const double score = static_cast<double>(gain) * static_cast<double>(gain) / (edges + 4);
  Part& best = best_[first / positions_in_section][parent];
  if (score > best.score) best = {first, edges, gain, score};
}

bool Chords::take(int section, int parent, EdgeExchange& child) const {
  const Part& part = best_[section][parent];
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
