#pragma once

#include <cstdint>
#include <vector>

#include "evolve/individual.hpp"
#include "geometry/search_graph.hpp"
#include "support/disjoint_sets.hpp"

namespace meguri::internal {

/// Completes a child of edge assembly. An exchange cuts the parent into stretches and joins them
/// into subtours; the smallest is merged into another by the cheapest 2-opt exchange until one is
/// left. The time depends on the number of cuts, not of cities.
class SubtourMerger {
 public:
  using Subtour = std::int32_t;

  /// `typical_cost` is the cost of a typical edge.
  SubtourMerger(const SearchGraph& graph, double typical_cost);

  /// Extends `child` to one cycle. Gives up, with false, once it cannot gain more than
  /// `least_gain`, or if it has too many subtours. The parent's tour ends up as it was.
  bool complete(Individual& parent, EdgeExchange& child, Length least_gain);
  /// Whether the last `complete` had to extend its child.
  bool has_merged() const { return !merges_.empty(); }
  /// Forgets what an exchange that was applied to `parent` may have made untrue.
  void forget_around(Individual& parent, const EdgeExchange& applied) const;

  /// The number of subtours that the exchange leaves.
  int find_subtours(const Individual& parent, const EdgeExchange& child);
  /// After `find_subtours`, the subtour that holds a position of the parent.
  Subtour subtour_at(Position position) const { return subtour_of_[stretch_at(position)]; }

 private:
  using Stretch = std::int32_t;  // Stretch i ends at cut i; stretch 0 runs round the array's end.

  /// A city's floor is the cost of the cheapest 2-opt exchange between it and a distant part of its
  /// tour, as a number of steps from 1; or 0 if that is not known. Few cities have a cheap
  /// exchange, so most of a subtour can be passed over. A stale floor can only hide a merge.
  using Floor = std::uint8_t;

  struct Merge {
    Length cost;
    Edge inside;
    Edge outside;
  };

  Stretch stretch_at(Position position) const {
    // A branch here would be mispredicted half the time, so this binary search has none.
    Stretch low = 0;
    for (Stretch left = count(cuts_); left > 1; left -= left / 2) {
      low += cuts_[low + left / 2 - 1] < position ? left / 2 : 0;
    }
    return cuts_[low] < position ? 0 : low;
  }
  Subtour smallest_subtour() const;
  Merge cheapest_merge(Individual& parent, Subtour subtour, Length budget) const;
  void try_low_floors(Individual& parent, Stretch stretch, Slice positions, Merge& best) const;
  Floor floor_of_cost(Length cost) const;
  Floor measure_floor(const Individual& parent, City city) const;
  void try_merges_at(const Individual& parent, City city, Stretch stretch, Merge& best) const;

  const SearchGraph& graph_;
  double typical_cost_;
  double steps_per_cost_;
  std::vector<Merge> merges_;
  std::vector<Position> cuts_;
  DisjointSets stretches_{0};
  std::vector<Subtour> subtour_of_;  // By stretch; a subtour is named after one of its stretches.
  std::vector<City> subtour_size_;
  std::vector<Subtour> subtours_;
};

}  // namespace meguri::internal
