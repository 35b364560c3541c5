#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "evolve/individual.hpp"

namespace meguri::internal {

/// The subtours of a child. The removed edges cut the parent into stretches, and the added edges
/// join those into subtours. The time to find them depends on the number of cuts, not of cities.
class Subtours {
 public:
  using Id = std::int32_t;

  /// The ports from one cut to the next. The first stretch runs round the end of the ranks.
  struct Stretch {
    Position first_rank = 0;  // Negative in the first stretch.
    City cities = 0;
    std::array<Port, 2> ends{};
    Id subtour = 0;
  };

  /// Returns their number. The child must have no merges yet.
  int find(const Individual& parent, const Child& child);

  int size() const { return count(ids_); }
  std::span<const Stretch> stretches() const { return stretches_; }
  Id smallest() const;
  Id largest() const;

  /// The subtour that holds the parent's port of this rank.
  Id at(Position rank) const {
    // A branch here would be mispredicted half the time, so this binary search has none.
    int low = 0;
    for (int left = count(cuts_); left > 1; left -= left / 2)
      low += cuts_[low + left / 2 - 1] < rank ? left / 2 : 0;
    return stretches_[cuts_[low] < rank ? 0 : low].subtour;
  }

  /// Makes `guest` a part of `host`.
  void unite(Id guest, Id host);

 private:
  void sort_cuts();

  std::vector<Position> unsorted_;  // By removed edge: the odd one of its two ranks.
  std::vector<Position> cuts_;      // The same, ascending. Stretch i ends at cut i.
  std::vector<int> cut_of_;         // By removed edge: its index in `cuts_`.
  std::vector<Stretch> stretches_;
  std::vector<int> joined_;  // By 2 × stretch + end: the end that an added edge joins it to.
  std::vector<City> cities_;
  std::vector<Id> ids_;
};

}  // namespace meguri::internal
