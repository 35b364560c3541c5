#pragma once

#include <span>

#include "io/read/costs/cost_file.hpp"
#include "model/point.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

// A router moves each place to the nearest road, and its reply says where that is. These functions
// compare the stops, which must be on the globe, with the places of a cost file. Stop i has the
// source `chosen[i]`.

/// A place that a router moves farther than this gets a note.
inline constexpr double far_off_road_km = 0.5;

/// The great-circle distance between two latitudes and longitudes.
double km_between(const Point& a, const Point& b);

/// The sum of the distances from the stops to their sources.
double km_to_sources(const Problem& stops, const CostFile& file, std::span<const City> chosen);

/// Throws InputError if the sources are the stops in another order, or with latitude and longitude
/// swapped. Gives the file a note if a stop is far from its source for another reason. Returns
/// whether every stop is near its source.
bool check_source_places(const Problem& stops, CostFile& file, std::span<const City> chosen);

}  // namespace meguri::internal
