#pragma once

#include "solve/run.hpp"

namespace meguri {

/// Offers a good tour within a few microseconds a city: k̂-means that is mended as it grows, or a
/// greedy tour of a matrix. Returns true if the instance is so small that the tour is optimal.
bool construct_quickly(Run& run);

}  // namespace meguri
