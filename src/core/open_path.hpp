#pragma once

#include "core/instance.hpp"
#include "meguri/options.hpp"

namespace meguri::internal {

// A path is a cycle through one more city, the open end, which is equally far from all others.
// A chosen first or last city is a fixed edge to it.

/// Adds the open end for a path with the goal's ends. Each may have one fixed edge at most.
void open_up(Instance& instance, const Goal& goal);

/// Moves the open end, with the cities fixed to it, to the edge of the tour where they cost least.
Tour with_open_end_seated(const Instance& instance, Tour tour);

/// Where a short path through points should begin and end: at the chosen cities, or far apart.
Edge likely_ends(const Instance& instance);

}  // namespace meguri::internal
