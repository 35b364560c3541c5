#pragma once

#include <cstdint>

#include "core/geometry.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// TSPLIB's distance functions. The flat and the 3-D forms of one share a value.
/// Checkpoints depend on the numbers, so new metrics go at the end.
enum class Metric : std::uint8_t {
  rounded,
  ceiling,
  pseudo_euclidean,
  manhattan,
  maximum,
  sphere_kilometres,
  sphere_metres,
  xray_equal_speeds,
  xray_unequal_speeds,
  matrix,
  globe,  // Not TSPLIB's: great circles on a sphere of `globe_radius`.
};

/// Fine enough for millimetres on the Earth, and small enough for the longest tour.
inline constexpr double globe_radius = 0x1p32;

inline bool is_spherical(Metric metric) {
  return metric == Metric::globe || metric == Metric::sphere_kilometres ||
         metric == Metric::sphere_metres;
}

/// Whether distance grows with each coordinate's difference, and obeys the triangle inequality but
/// for rounding.
inline bool is_geometric(Metric metric) {
  return metric != Metric::matrix && metric != Metric::xray_equal_speeds &&
         metric != Metric::xray_unequal_speeds;
}

/// TSPLIB's rounding of a distance, which is never negative.
inline Length nearest_integer(double distance) {
  return static_cast<Length>(distance + 0.5);  // NOLINT(bugprone-incorrect-roundings)
}

inline Length next_integer(double distance) {
  const auto whole = static_cast<Length>(distance);
  return whole + (static_cast<double>(whole) < distance ? 1 : 0);
}

/// GEO writes degrees.minutes; these are the decimal degrees.
double geo_degrees(double coordinate);

/// The point that stands for a city's coordinates as TSPLIB writes them. Latitude and longitude
/// become a point on a sphere, so that cities near on the globe are near in space.
Point embed(Metric metric, const Point& coordinates);

/// The distance between two embedded points, for any metric but `matrix`.
Length measure(Metric metric, const Point& p, const Point& q);

}  // namespace meguri::internal
