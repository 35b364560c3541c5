#pragma once

#include <vector>

#include "core/instance.hpp"
#include "core/types.hpp"

namespace meguri {

/// Equally many other cities for each city, one list after another.
using NeighbourLists = std::vector<City>;

/// `width` neighbours a city: the nearest `per_quadrant` in each quadrant around it, which bridge
/// the gaps between clusters, and then the nearest of the rest. A matrix has only the nearest.
NeighbourLists quadrant_neighbours(const Instance& instance, int width, int per_quadrant);

}  // namespace meguri
