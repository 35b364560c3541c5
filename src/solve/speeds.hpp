#pragma once

#include <vector>

#include "parallel/master.hpp"

namespace meguri::internal {

/// Each rank's speed at k̂-means as a part of the fastest's. It takes about a fifth of a second.
std::vector<double> measure_speeds(Master& master);

}  // namespace meguri::internal
