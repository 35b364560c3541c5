#pragma once

#include "solve/run.hpp"

namespace meguri::internal {

/// Offers a good tour within a few microseconds a city: k̂-means that is mended as it grows, or a
/// greedy tour. A resumed search needs none. Returns true if the instance is so small that the tour
/// is optimal.
bool construct_quickly(Run& run);

/// Readies the run for a search on pieces, and returns false if there is nothing left to search.
/// Without a tour it constructs one. A given tour first gets a descent on very large pieces, since
/// no piece can remove a long edge that leaves it.
bool prepare_for_pieces(Run& run);

}  // namespace meguri::internal
