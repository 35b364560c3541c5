#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <tuple>
#include <vector>

#include "model/arc_lists.hpp"

namespace meguri::internal {

/// A node of a road graph at which there are cities.
using Address = std::int32_t;

/// The lengths of the paths between more addresses than a matrix could hold. Those that good tours
/// are made of are listed. Any other is estimated as the way through two landmarks, one near each
/// end. So every length is that of some path, and none is below that of the shortest.
struct PathTable {
  using Landmark = std::int32_t;

  struct Access {
    Landmark leaving = 0;
    Landmark entering = 0;
    Length to_leaving = 0;
    Length from_entering = 0;
  };

  ArcLists listed;
  /// By address: every shorter path from it than this is listed, with its true length.
  std::vector<Length> horizons;
  std::vector<Access> access;  // By address.
  Landmark landmarks = 0;
  std::vector<Length> between_landmarks;  // A row for each that is left.
  Length longest = 0;                     // No length is above this.

  Length estimate(Address from, Address to) const {
    return access[from].to_leaving + access[to].from_entering +
           between_landmarks[static_cast<std::size_t>(access[from].leaving) * landmarks +
                             access[to].entering];
  }

  Length length(Address from, Address to) const {
    if (from == to) return 0;
    const auto found = listed.find(from, to);
    return found ? listed.lengths()[*found] : estimate(from, to);
  }

  auto fields() {
    return std::tie(listed, horizons, access, landmarks, between_landmarks, longest);
  }
};

/// Where a city is entered and where it is left. They differ if it stands for a stretch of a tour.
struct Doors {
  Address entrance = no_city;
  Address exit = no_city;
};

}  // namespace meguri::internal
