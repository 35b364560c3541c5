#pragma once

#include <vector>

#include "core/instance.hpp"

namespace meguri::internal {

/// Converts between a user's lengths and the integers of the search.
struct Ruler {
  /// If not, lengths are whole numbers by TSPLIB's rules, and need no converting.
  bool is_real = false;
  Amount units = 1;  // Of the search, in one of the user's.

  Amount to_user(Amount length) const { return length / units; }
  Amount to_search(Amount length) const { return length * units; }
  /// In the user's unit, unrounded if the lengths are real.
  Amount distance(const Instance& instance, City a, City b) const;
};

struct RealInstance {
  Instance instance;
  Ruler ruler;
};

/// Unrounded Euclidean distances. The points are moved and scaled by a power of two, until rounding
/// loses only about the thirteenth digit of their extent.
RealInstance real_instance(std::vector<Point> points);

/// Great-circle kilometres between points whose x is the latitude and y the longitude, in degrees.
RealInstance globe_instance(std::vector<Point> places);

}  // namespace meguri::internal
