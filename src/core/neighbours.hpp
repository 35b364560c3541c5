#pragma once

#include <vector>

#include "core/deadline.hpp"
#include "core/instance.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// Equally many other cities for each city, one list after another.
using NeighbourLists = std::vector<City>;

/// `width` neighbours a city: the nearest `per_quadrant` in each quadrant around it, which bridge
/// the gaps between clusters, and then the nearest of the rest. A matrix has only the nearest.
NeighbourLists quadrant_neighbours(const Instance& instance, int width, int per_quadrant);

/// Exactly the `width` nearest, or all others if they are fewer, nearest first. Empty if the
/// deadline passes.
NeighbourLists nearest_neighbours(const Instance& instance, int width, const Deadline& deadline);

}  // namespace meguri::internal
