#include "evolve/chords.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace meguri::internal {
namespace {

constexpr Position positions_in_section = 32;
// In edges.
constexpr Position shortest_part = 3;
constexpr Position longest_part = 150;

Edge chord_of(AbCycle cycle, const Chords::Part& part) {
  const Position last = part.first + part.edges;
  return {cycle[part.first].city, cycle[last < count(cycle) ? last : last - count(cycle)].city};
}

}  // namespace

Chords::Chords(EdgeCatalogue& catalogue)
    : catalogue_(catalogue), odd_position_of_(catalogue.graph().size()) {}

[[gnu::flatten]] const std::vector<Chords::Part>& Chords::find(AbCycle cycle,
                                                               const Parents& parents) {
  const Position size = count(cycle);
  measure(cycle);
  best_.assign(2 * static_cast<std::size_t>(divide_up(size, positions_in_section)), {});
  for (Position begin = 0; begin < size; begin += 2 * Position{cities_in_batch}) {
    for (Part& part : list_gaining_parts(list_chords(cycle, begin), gain_before_[size])) {
      // A longer part leaves more subtours to merge, so parts are ranked by their gain divided by
      // about the square root of their length.
      const auto gain = static_cast<double>(part.gain);
      part.score = gain * gain / (part.edges + 4);
      const int side = part.first & 1;
      Part& best = best_[2 * (part.first / positions_in_section) + side];
      if (part.score > best.score && !has_chord(*parents[side], cycle, part)) best = part;
    }
  }
  for (Position odd = 1; odd < size; odd += 2) odd_position_of_[cycle[odd].city] = 0;
  int found = 0;
  for (const Part& part : best_) {
    best_[found] = part;
    found += static_cast<int>(part.edges > 0);
  }
  best_.resize(found);
  return best_;
}

inline void Chords::measure(AbCycle cycle) {
  const Position size = count(cycle);
  if (count(gain_before_) <= size) gain_before_.resize(size + 1);
  Length total = 0;
  for (Position at = 0; at < size; at += 2) {
    gain_before_[at + 1] = total += catalogue_.cost(cycle[at].edge);
    if (cycle[at + 1].edge != no_edge_id) total -= catalogue_.cost(cycle[at + 1].edge);
    gain_before_[at + 2] = total;
    odd_position_of_[cycle[at + 1].city] = at + 1;
  }
  // No part of an open walk may wrap round, so the way back counts as too long.
  period_ = cycle.back().edge == no_edge_id ? size + longest_part : size;
  longest_ = std::min(longest_part, period_ - shortest_part);
}

/// Lists the chords from one batch of cities that cut off a part of a useful length.
inline std::span<const Chords::Chord> Chords::list_chords(AbCycle cycle, Position begin) {
  const SearchGraph& graph = catalogue_.graph();
  const std::size_t width = std::min<std::size_t>(chords_per_city, graph.candidates(0).size());
  const Position end = std::min(count(cycle), begin + 2 * Position{cities_in_batch});
  const Position period = period_;
  const auto lengths = static_cast<std::uint32_t>(longest_ - shortest_part);
  int listed = 0;
  for (Position even = begin; even < end; even += 2) {
    for (const auto& [cost, other] : graph.candidates(cycle[even].city).first(width)) {
      const Position odd = odd_position_of_[other];
      chords_[listed] = {even, odd, cost};
      const Position apart = std::abs(odd - even);
      const Position edges = std::min(apart, period - apart);
      listed += (odd & 1) &
                static_cast<int>(static_cast<std::uint32_t>(edges - shortest_part) <= lengths);
    }
  }
  return std::span(chords_).first(listed);
}

/// The part from `even` to `odd` begins and ends with an edge of A, and the rest of the cycle with
/// an edge of B. `total` is the gain of the whole cycle.
inline std::span<Chords::Part> Chords::list_gaining_parts(std::span<const Chord> chords,
                                                          Length total) {
  const Position period = period_;
  const Position longest = longest_;
  int listed = 0;
  for (const auto& [even, odd, cost] : chords) {
    const Position wraps = (odd - even) >> 31;
    const Position edges = odd - even + (period & wraps);
    const Length gain = gain_before_[odd] - gain_before_[even] + (total & wraps) - cost;
    gaining_[listed] = {even, edges, gain};
    listed += static_cast<int>(gain > 0) & static_cast<int>(edges <= longest);
    gaining_[listed] = {odd, period - edges, gain - total};
    listed += static_cast<int>(gain > total) & static_cast<int>(period - edges <= longest);
  }
  return std::span(gaining_).first(listed);
}

inline bool Chords::has_chord(const Individual& parent, AbCycle cycle, const Part& part) const {
  const auto [from, to] = chord_of(cycle, part);
  return catalogue_.beyond(parent.edge_at(first_port(from)), from) == to ||
         catalogue_.beyond(parent.edge_at(first_port(from) + 1), from) == to;
}

bool Chords::make_child(Child& child, const Individual& parent, AbCycle cycle, const Part& part) {
  const EdgeId chord = catalogue_.id_of(chord_of(cycle, part));
  child.clear();
  child.gain = part.gain;
  return append_walk(child, parent, cycle, part.first, (part.edges + 1) / 2, chord) &&
         std::ranges::count(child.added, chord) == 1;
}

}  // namespace meguri::internal
