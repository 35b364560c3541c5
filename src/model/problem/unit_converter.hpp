#pragma once

#include <functional>
#include <vector>

#include "meguri/instance.hpp"
#include "model/search_instance.hpp"

namespace meguri::internal {

/// Converts between a user's lengths and the integers of the search.
struct UnitConverter {
  /// Whether distances are real numbers. If not, they are integers by TSPLIB's rules and need no
  /// conversion.
  bool is_real = false;
  Amount factor = 1;  // Search units per user's unit.
  /// Gives the user's own costs, if the instance's lengths have lost anything of them.
  std::function<double(const SearchInstance&, City from, City to)> own_cost{};
  bool is_narrowed = false;  // Whether the highest costs have lengths that are too short.
  bool is_coarse = false;    // Whether the cheapest edges have lengths with few digits.
  bool is_wide = false;      // Whether some edge may cost far more than a whole tour.

  Amount to_user(Amount length) const { return length / factor; }
  Amount to_search(Amount length) const;
  /// The distance from `a` to `b` in the user's unit: unrounded if `is_real`, and infinity if the
  /// edge is forbidden.
  Amount distance(const SearchInstance& instance, City a, City b) const;
};

/// A search instance whose integer distances approximate real ones, and the way to convert them.
struct RealInstance {
  SearchInstance instance;
  UnitConverter units;
};

/// Makes an instance for unrounded distances. The points are translated, and scaled by a
/// power of two, so that rounding to integers loses only about the thirteenth digit of their
/// extent.
RealInstance real_instance(std::vector<Point> points, Norm norm = Norm::euclidean);

/// Makes an instance for great-circle distances in kilometres. Each place has its latitude in x and
/// its longitude in y, in degrees.
RealInstance globe_instance(std::vector<Point> places);

}  // namespace meguri::internal
