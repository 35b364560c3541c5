#pragma once

#include <vector>

#include "core/deadline.hpp"
#include "core/instance.hpp"

namespace meguri::internal {

/// Each city's mean distance to all others, in n² time. Too low if the deadline passes.
std::vector<double> mean_distances(const Instance& instance, const Deadline& deadline);

}  // namespace meguri::internal
