#pragma once

#include <vector>

#include "model/point.hpp"
#include "model/types.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Generates cities with integer coordinates, uniform in a square. The side is 10⁶, or 10⁷ for more
/// than a million cities, so that the rounding of distances does not matter.
std::vector<Point> uniform_cities(City cities, Random& random);

/// Generates normally distributed towns of about a hundred cities each, as in the DIMACS TSP
/// Challenge. The towns' centres are uniform in the square that `uniform_cities` uses.
std::vector<Point> clustered_cities(City cities, Random& random);

/// Generates cities that are uniform in a cube, whose side is that of `uniform_cities`.
std::vector<Point> cube_cities(City cities, Random& random);

/// Generates cities in a ball that fits that cube. Their density falls as the square of the
/// distance from the centre, like that of the stars in a catalogue of the brightest.
std::vector<Point> star_cities(City cities, Random& random);

}  // namespace meguri::internal
