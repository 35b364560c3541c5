#include "evolve/edge_assembly.hpp"

#include <algorithm>
#include <span>

namespace meguri::internal {
namespace {

/// Merging subtours nearly always adds cost, so before the merge a child must gain this many times
/// the price of its entropy loss.
constexpr double margin_before_merging = 1.15;
constexpr int shortest_cycle_to_cut = 24;  // In edges. Shorter cycles are not searched for chords.
constexpr int most_cycles_in_block = 4;
/// A cycle may be tried in many blocks, and a huge one would make a crossover take seconds.
constexpr int longest_cycle_in_block = 400;

/// Returns whether `child` still applies to `parent`. An earlier child of the same pair may have
/// changed one of its edges.
bool fits(const Individual& parent, const EdgeExchange& child) {
  const auto is_held = [&](Edge edge) { return has_link(parent.links(edge.a), edge.b); };
  return std::ranges::all_of(child.removed, is_held) && std::ranges::none_of(child.added, is_held);
}

}  // namespace

EdgeAssembly::EdgeAssembly(const SearchGraph& graph, EdgeCensus& census, double typical_cost)
    : graph_(graph),
      census_(census),
      typical_cost_(typical_cost),
      cycles_(graph.size()),
      chords_(graph),
      merger_(graph, typical_cost) {}

int EdgeAssembly::cross(Individual& a, Individual& b, double price, Random& random) {
  parents_ = {&a, &b};
  price_ = price * typical_cost_;
  improves_both_ = true;
  cycles_.find(a, b, random.below(graph_.size()), cycles_per_pair, 2 * cycles_per_pair, random);
  return try_cycles(random);
}

void EdgeAssembly::take_best_of(Individual& a, Individual& b, Random& random,
                                const Deadline& deadline) {
  parents_ = {&a, &b};
  price_ = 0;
  improves_both_ = false;
  for (City start = 0; start < graph_.size() && !deadline.poll_passed();) {
    start += cycles_.find(a, b, start, cycles_per_pair, graph_.size(), random);
    try_cycles(random);
  }
}

int EdgeAssembly::try_cycles(Random& random) {
  is_taken_.assign(cycles_.size(), false);
  gains_.assign(cycles_.size(), 0);
  for (int cycle = 0; cycle < cycles_.size(); ++cycle)
    gains_[cycle] = gain_of_cycle(graph_, cycles_[cycle]);

  int replaced = 0;
  for (int cycle = 0; cycle < cycles_.size(); ++cycle) {
    if (is_taken_[cycle]) continue;
    const bool is_wanted = gains_[cycle] > 0 || (gains_[cycle] < 0 && improves_both_);
    const bool is_applied =
        is_wanted && (try_cycle(cycle) || (price_ == 0 && try_block_around(cycle, random)));
    replaced += is_applied ? 1 : try_chords(cycle);
  }
  return replaced;
}

bool EdgeAssembly::try_cycle(int cycle) {
  child_.clear();
  take_over(cycle, gainer_of(cycle), child_);
  is_taken_[cycle] = replace_if_worthwhile(*parents_[gainer_of(cycle)]);
  return is_taken_[cycle];
}

/// Adds further cycles to `cycle`, one at a time, until the block makes a worthwhile child. Another
/// cycle may join the subtours that `cycle` leaves more cheaply than `SubtourMerger` can.
bool EdgeAssembly::try_block_around(int cycle, Random& random) {
  if (count(cycles_[cycle]) > longest_cycle_in_block) return false;
  const int side = gainer_of(cycle);
  Individual& parent = *parents_[side];
  block_.clear();
  block_cycles_.assign({cycle});
  take_over(cycle, side, block_);
  while (count(block_cycles_) < most_cycles_in_block && fits(parent, block_) &&
         merger_.find_subtours(parent, block_) > 1) {
    const std::optional<int> next = choose_bridging_cycle(side, random);
    if (!next) break;
    block_cycles_.push_back(*next);
    take_over(*next, side, block_);
    child_ = block_;
    if (!replace_if_worthwhile(parent)) continue;
    for (const int taken : block_cycles_) is_taken_[taken] = true;
    return true;
  }
  return false;
}

/// Returns a random unused cycle that touches two of the block's subtours and keeps the block's
/// gain positive, if there is one.
std::optional<int> EdgeAssembly::choose_bridging_cycle(int parent, Random& random) const {
  const auto subtour_of = [&](City city) {
    return merger_.subtour_at(parents_[parent]->position(city));
  };
  std::optional<int> chosen;
  for (int cycle = 0, choices = 0; cycle < cycles_.size(); ++cycle) {
    if (block_.gain + gain_of(cycle, parent) <= 0 || is_taken_[cycle] ||
        count(cycles_[cycle]) > longest_cycle_in_block ||
        std::ranges::count(block_cycles_, cycle) > 0) {
      continue;
    }
    const std::span<const City> cities = cycles_[cycle];
    const auto first = subtour_of(cities[0]);
    std::size_t at = 2;
    while (at < cities.size() && subtour_of(cities[at]) == first) at += 2;
    if (at < cities.size() && random.below(++choices) == 0) chosen = cycle;
  }
  return chosen;
}

int EdgeAssembly::try_chords(int cycle) {
  if (count(cycles_[cycle]) < shortest_cycle_to_cut) return 0;
  chords_.find(cycles_[cycle], parents_);
  int replaced = 0;
  for (int parent = 0; parent < (improves_both_ ? 2 : 1); ++parent) {
    for (int section = 0; section < chords_.sections(); ++section) {
      if (chords_.take(section, parent, child_) && replace_if_worthwhile(*parents_[parent]))
        ++replaced;
    }
  }
  return replaced;
}

/// Extends `exchange` so that `parent` takes the other parent's edges along the cycle.
void EdgeAssembly::take_over(int cycle, int parent, EdgeExchange& exchange) const {
  append_edges(cycles_[cycle], parent == 0 ? exchange.removed : exchange.added,
               parent == 0 ? exchange.added : exchange.removed);
  exchange.gain += gain_of(cycle, parent);
}

/// Completes `child_` to a tour, and applies it to `parent` if it gains more than the price of its
/// entropy loss. Returns whether it did.
bool EdgeAssembly::replace_if_worthwhile(Individual& parent) {
  if (child_.gain <= 0) return false;
  const double before_merging = census_.charge(child_, price_);
  if (static_cast<double>(child_.gain) <= margin_before_merging * before_merging ||
      !fits(parent, child_) ||
      !merger_.complete(parent, child_,
                        static_cast<Length>(least_part_of_charge * before_merging)) ||
      (merger_.has_merged() &&
       static_cast<double>(child_.gain) <= census_.charge(child_, price_))) {
    return false;
  }
  merger_.forget_around(parent, child_);
  census_.apply(child_);
  parent.apply(child_);
  return true;
}

}  // namespace meguri::internal
