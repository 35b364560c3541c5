#include "evolve/edge_assembly.hpp"

#include <algorithm>
#include <limits>

namespace meguri::internal {
namespace {

/// Merging subtours nearly always adds cost, so before the merge a child must gain this many times
/// the price of its entropy loss.
constexpr double margin_before_merging = 1.15;
constexpr int shortest_cycle_to_cut = 24;  // In edges. Shorter cycles are not searched for chords.
/// Blocks take long, and pay only once single cycles gain little. This is in typical edges.
constexpr double highest_price_for_blocks = 0.008;
constexpr int most_cycles_in_block = 10;
/// A cycle may be tried in many blocks, and a huge one would make a crossover take seconds.
constexpr int longest_cycle_in_block = 1000;
/// Cycles with close indices lie close together. A block takes those within this many of its first.
constexpr int reach_of_blocks = 300;
constexpr int cycles_between_clock_checks = 128;

// A walk far from the window finds little in the cache, so only a few crossings follow every cycle
// to its end.
constexpr int most_steps_outside_window = 150;
constexpr double part_that_follows_all = 0.05;
constexpr int unlimited_steps = std::numeric_limits<int>::max();
constexpr City widest_window_to_prefetch = 10'000;
constexpr City window_in_harvest = 30'000;

}  // namespace

EdgeAssembly::EdgeAssembly(const SearchGraph& graph, EdgeCensus& census, double typical_cost)
    : census_(census),
      typical_cost_(typical_cost),
      catalogue_(graph, census.places()),
      cycles_(catalogue_),
      chords_(catalogue_),
      merger_(catalogue_, typical_cost),
      sweep_(graph.size()) {}

int EdgeAssembly::cross(Individual& a, Individual& b, double price, Random& random) {
  parents_ = {&a, &b};
  price_ = price * typical_cost_;
  improves_both_ = true;
  const Slice window = sweep_.window();
  // `a` is in the cache already, since it was `b` in the crossing before this one.
  if (const City margin = window.size() / 4; window.size() <= widest_window_to_prefetch)
    b.prefetch({std::max(0, window.first - margin), std::min(b.size(), window.end + margin)});
  cycles_.find(a, b, window,
               random.unit() < part_that_follows_all ? unlimited_steps : most_steps_outside_window,
               random);
  sweep_.note_crossing(cycles_.edges());
  is_taken_.assign(cycles_.size(), false);
  return try_cycles({0, cycles_.size()});
}

void EdgeAssembly::take_best_of(Individual& a, Individual& b, Random& random,
                                const Deadline& deadline) {
  parents_ = {&a, &b};
  price_ = 0;
  improves_both_ = false;
  for (City first = 0; first < a.size() && !deadline.poll_passed(); first += window_in_harvest) {
    cycles_.find(a, b, {first, std::min(a.size(), first + window_in_harvest)}, unlimited_steps,
                 random);
    is_taken_.assign(cycles_.size(), false);
    for (int cycle = 0; cycle < cycles_.size() && !deadline.poll_passed();
         cycle += cycles_between_clock_checks)
      try_cycles({cycle, std::min(cycles_.size(), cycle + cycles_between_clock_checks)});
  }
}

int EdgeAssembly::try_cycles(Slice cycles) {
  const bool tries_blocks = price_ <= highest_price_for_blocks * typical_cost_;
  int replaced = 0;
  for (int cycle = cycles.first; cycle < cycles.end; ++cycle) {
    if (is_taken_[cycle]) continue;
    const int side = cycles_.gain(cycle) < 0 ? 1 : 0;
    const bool is_wanted = cycles_.gain(cycle) != 0 && (side == 0 || improves_both_);
    const bool is_applied =
        is_wanted && (try_cycle(cycle, side) || (tries_blocks && try_block_around(cycle, side)));
    replaced += is_applied ? 1 : try_chords(cycle);
  }
  return replaced;
}

bool EdgeAssembly::try_cycle(int cycle, int side) {
  child_.clear();
  is_taken_[cycle] = take_over(cycle, side, child_) && replace_if_worthwhile(*parents_[side]);
  return is_taken_[cycle];
}

/// Adds further cycles to `cycle`, one at a time, until the block makes a worthwhile child. Another
/// cycle may join the subtours that `cycle` leaves more cheaply than `SubtourMerger` can.
bool EdgeAssembly::try_block_around(int cycle, int side) {
  if (count(cycles_[cycle]) > longest_cycle_in_block) return false;
  Individual& parent = *parents_[side];
  block_.clear();
  block_cycles_.assign({cycle});
  if (!take_over(cycle, side, block_)) return false;
  while (count(block_cycles_) < most_cycles_in_block && subtours_.find(parent, block_) > 1) {
    const std::optional<int> next = choose_bridging_cycle(side);
    if (!next || !take_over(*next, side, block_)) break;
    block_cycles_.push_back(*next);
    child_ = block_;
    if (!replace_if_worthwhile(parent)) continue;
    for (const int taken : block_cycles_) is_taken_[taken] = true;

    return true;
  }
  return false;
}

/// Of the unused cycles that touch two of the block's subtours and keep its gain positive, returns
/// the one that gains most, if there is any.
std::optional<int> EdgeAssembly::choose_bridging_cycle(int side) const {
  const auto subtour_of = [&](CycleStep step) {
    return subtours_.at(parents_[side]->order().rank(first_port(step.city)));
  };
  std::optional<int> chosen;
  Length to_beat = -block_.gain;
  const int end = std::min(cycles_.size(), block_cycles_[0] + reach_of_blocks);
  for (int cycle = std::max(0, block_cycles_[0] - reach_of_blocks); cycle < end; ++cycle) {
    if (gain_of(cycle, side) <= to_beat || is_taken_[cycle] || cycles_.is_open(cycle) ||
        count(cycles_[cycle]) > longest_cycle_in_block ||
        std::ranges::count(block_cycles_, cycle) > 0) {
      continue;
    }
    const AbCycle steps = cycles_[cycle];
    const auto first = subtour_of(steps[0]);
    std::size_t at = 2;
    while (at < steps.size() && subtour_of(steps[at]) == first) at += 2;
    if (at >= steps.size()) continue;
    chosen = cycle;
    to_beat = gain_of(cycle, side);
  }
  return chosen;
}

int EdgeAssembly::try_chords(int cycle) {
  if (count(cycles_[cycle]) < shortest_cycle_to_cut && !cycles_.is_open(cycle)) return 0;
  int replaced = 0;
  for (const Chords::Part& part : chords_.find(cycles_[cycle], parents_)) {
    const int side = part.first & 1;
    if ((side == 0 || improves_both_) &&
        chords_.make_child(child_, *parents_[side], cycles_[cycle], part) &&
        replace_if_worthwhile(*parents_[side]))
      ++replaced;
  }
  return replaced;
}

/// Extends `child` so that the parent on this side takes the other's edges along the cycle. Returns
/// false if the cycle no longer fits that parent.
bool EdgeAssembly::take_over(int cycle, int side, Child& child) const {
  child.gain += gain_of(cycle, side);
  return append_cycle(child, *parents_[side], cycles_[cycle], side);
}

/// The price of the entropy that `child_` loses, before any merges.
double EdgeAssembly::first_charge() const {
  if (price_ == 0) return 0;
  double loss = 0;
  for (int index = 0; index < count(child_.added); ++index) {
    loss += census_.loss_if_added(catalogue_.entry(child_.added[index])) +
            census_.loss_if_removed(catalogue_.entry(child_.removed[index]));
  }
  return price_ * std::max(0.0, loss);
}

/// Counts `child_` in the census in place of that many copies of its parent: 1, or -1 to take it
/// back. For 1, returns the price of the entropy lost.
double EdgeAssembly::count_child(int tours) {
  double loss = 0;
  for (const EdgeId edge : child_.added) {
    loss += census_.loss_if_added(catalogue_.entry(edge));
    census_.change(catalogue_.entry(edge), tours);
  }
  for (const EdgeId edge : child_.removed) {
    loss += census_.loss_if_removed(catalogue_.entry(edge));
    census_.change(catalogue_.entry(edge), -tours);
  }
  return price_ * std::max(0.0, loss);
}

/// Completes `child_` to a tour, and applies it to `parent` if it gains more than the price of its
/// entropy loss. Returns whether it did.
bool EdgeAssembly::replace_if_worthwhile(Individual& parent) {
  const double charge = first_charge();
  if (static_cast<double>(child_.gain) <= margin_before_merging * charge ||
      !merger_.complete(parent, child_, static_cast<Length>(least_part_of_charge * charge)))
    return false;
  if (static_cast<double>(child_.gain) <= count_child(1)) {
    count_child(-1);
    return false;
  }

  merger_.forget_around(parent, child_);
  parent.apply(child_);
  return true;
}

}  // namespace meguri::internal
