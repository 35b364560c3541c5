#pragma once

#include "core/deadline.hpp"
#include "core/instance.hpp"

namespace meguri::internal {

// Like the other constructions, these append what is left in any order once the deadline passes.

/// From `start`, always on to the nearest city that has not been visited. Of equally near ones it
/// takes the first in `precedence`, if that is given.
Tour nearest_neighbour_tour(const Instance& instance, City start, const Deadline& deadline,
                            const Tour& precedence = {});

/// Division Nearest Neighbor: the line through the two farthest cities parts the others, and the
/// nearest neighbour rule goes out on its left and comes back on its right. Needs points.
Tour divided_nearest_neighbour_tour(const Instance& instance, const Deadline& deadline);

}  // namespace meguri::internal
