#include "evolve/arc_assembly.hpp"

#include <algorithm>
#include <limits>

#include "evolve/chords.hpp"

namespace meguri::internal {
namespace {

constexpr int swaps_per_pair = 600;
constexpr int fewest_swaps_to_cut = 5;
constexpr int swaps_in_section = 8;  // Each section of a cycle gives one part.
constexpr int most_swaps_in_part = 150;

}  // namespace

ArcAssembly::ArcAssembly(const ArcGraph& graph, EdgeCensus& census, double typical_cost)
    : graph_(graph),
      census_(census),
      typical_cost_(typical_cost),
      merger_(graph),
      marks_(graph.size()) {}

int ArcAssembly::cross(CostedTour& parent, const CostedTour& donor, double price, Random& random) {
  parent_ = &parent;
  donor_ = &donor;
  price_ = price * typical_cost_;
  return try_cycles(swaps_per_pair, random);
}

void ArcAssembly::take_best_of(CostedTour& parent, const CostedTour& donor, Random& random,
                               const Deadline& deadline) {
  if (deadline.poll_passed()) return;
  parent_ = &parent;
  donor_ = &donor;
  price_ = 0;
  try_cycles(std::numeric_limits<int>::max(), random);
}

int ArcAssembly::try_cycles(int most_swaps, Random& random) {
  const std::uint64_t earlier = cycles_;
  int replaced = 0;
  City city = random.below(graph_.size());
  for (City left = graph_.size(); left > 0 && most_swaps > 0; --left) {
    city = city + 1 < graph_.size() ? city + 1 : 0;
    if (parent_->next(city) == donor_->next(city) || marks_[city].cycle > earlier) continue;
    trace_cycle(city);
    most_swaps -= count(cycle_);
    replaced += try_part({0, count(cycle_), cycle_.back().added.length}) ? 1 : try_parts();
  }
  return replaced;
}

void ArcAssembly::trace_cycle(City start) {
  cycle_.clear();
  cycle_gain_ = 0;
  ++cycles_;
  City city = start;
  do {
    marks_[city] = {cycles_, count(cycle_)};
    const Arc added = donor_->arc(city);
    cycle_.push_back({added, parent_->next(city), cycle_gain_});
    cycle_gain_ += parent_->cost_from(city) - added.length;
    city = parent_->previous(added.to);
  } while (city != start);
}

/// The gain of a part before its closing arc is paid for.
inline Length ArcAssembly::gain_of(Position first, Position size) const {
  const bool wraps = first + size >= count(cycle_);
  const Position end = first + size - (wraps ? count(cycle_) : 0);
  return cycle_[end].gain_before - cycle_[first].gain_before + (wraps ? cycle_gain_ : 0) +
         cycle_[end > 0 ? end - 1 : count(cycle_) - 1].added.length;
}

/// A longer part leaves more subtours to merge, so parts are ranked by their gain divided by about
/// the square root of their size.
int ArcAssembly::try_parts() {
  const Position swaps = count(cycle_);
  if (swaps < fewest_swaps_to_cut) return 0;
  parts_.assign(divide_up(swaps, swaps_in_section), {});
  for (Position last = 0; last < swaps; ++last) {
    const auto candidates = graph_.candidates(cycle_[last].added.from);
    for (const auto& [cost, to] : candidates.first(std::min(count(candidates), chords_per_city))) {
      const auto [cycle, first] = marks_[parent_->previous(to)];
      const Position size = last + 1 - first + (last < first ? swaps : 0);
      if (cycle != cycles_ || size == 1 || size == swaps || size > most_swaps_in_part) continue;
      const auto gain = static_cast<double>(gain_of(first, size) - cost);
      const double score = gain * gain / (size + 2);
      Part& best = parts_[first / swaps_in_section];
      if (gain > 0 && score > best.score) best = {first, size, cost, score};
    }
  }
  return static_cast<int>(std::ranges::count_if(
      parts_, [&](const Part& part) { return part.size > 0 && try_part(part); }));
}

bool ArcAssembly::try_part(const Part& part) {
  const Length gain = gain_of(part.first, part.size) - part.closing_cost;
  if (gain <= 0) return false;
  child_.clear();
  for (Position at = part.first; at < part.first + part.size; ++at) {
    const Swap& swap = cycle_[at < count(cycle_) ? at : at - count(cycle_)];
    // An earlier child of the same pair may have changed this city.
    if (parent_->next(swap.added.from) != swap.old_successor) return false;
    child_.push_back(swap.added);
  }
  child_.back() = {child_.back().from, cycle_[part.first].old_successor, part.closing_cost};
  const double before_merging = charge_of_child();
  if (static_cast<double>(gain) <= before_merging) return false;
  const Length budget = gain - static_cast<Length>(least_part_of_charge * before_merging);
  const std::optional<Length> added = merger_.complete(*parent_, child_, budget);
  if (!added || (merger_.has_merged() && static_cast<double>(gain - *added) <= charge_of_child()))
    return false;
  for (const CensusEntry arc : removed_) census_.change(arc, -1);
  for (const CensusEntry arc : added_) census_.change(arc, 1);
  parent_->apply(child_, rewiring_);
  return true;
}

/// What the child must gain to pay for its entropy loss. Also sets `removed_` and `added_`.
inline double ArcAssembly::charge_of_child() {
  removed_.clear();
  added_.clear();
  double loss = 0;
  for (const Arc& arc : child_) {
    removed_.push_back(census_.places().entry({arc.from, parent_->next(arc.from)}));
    added_.push_back(census_.places().entry({arc.from, arc.to}));
    loss += census_.loss_if_removed(removed_.back()) + census_.loss_if_added(added_.back());
  }
  return std::max(0.0, price_ * loss);
}

}  // namespace meguri::internal
