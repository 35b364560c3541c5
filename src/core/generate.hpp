#pragma once

#include <vector>

#include "core/geometry.hpp"
#include "core/random.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// Cities with whole coordinates, uniform in a square. Its side is a million, or more where that
/// keeps the rounding of distances from mattering.
std::vector<Point> uniform_cities(City cities, Random& random);

/// Normally distributed towns of about a hundred cities, with centres uniform in the same square,
/// as in the DIMACS TSP Challenge.
std::vector<Point> clustered_cities(City cities, Random& random);

}  // namespace meguri::internal
