#pragma once

#include <span>
#include <vector>

#include "model/problem/problem.hpp"

namespace meguri::internal {

using Polyline = std::vector<Point>;

/// Returns the line through the cities as latitudes (x) and longitudes (y), split wherever it
/// crosses longitude 180.
std::vector<Polyline> split_at_antimeridian(const Problem& problem, std::span<const City> cities);

}  // namespace meguri::internal
