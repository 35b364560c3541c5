#pragma once

#include "core/deadline.hpp"
#include "core/instance.hpp"

namespace meguri::internal {

/// Moves cities into the longest edges that pass close by them, where that shortens the tour. False
/// if long edges are too small a part of it to try.
///
/// A search on candidate lists sees an edge only from its ends. Along a thin strip, where the way
/// back jumps over thousands of cities, it would have to creep in from there.
bool thread_long_edges(const Instance& instance, Tour& tour, const Deadline& deadline);

}  // namespace meguri::internal
