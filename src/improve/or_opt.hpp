#pragma once

#include <span>

#include "improve/sweep.hpp"

namespace meguri::internal {

/// Or-opt: moves a stretch of up to `longest` cities, either way round, beside a neighbour of one
/// of its ends, for as long as that gains.
void or_opt(Sweep& sweep, int longest, std::span<const City> order);

}  // namespace meguri::internal
