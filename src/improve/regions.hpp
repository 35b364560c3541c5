#pragma once

#include <cstdint>
#include <vector>

#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri::internal {

using RegionId = std::int32_t;

/// Divides the cities into `regions` compact regions of about equal size and returns each city's
/// region. The borders fall elsewhere at each call. If the tour is so tangled that the borders
/// would cut too many of its edges, the regions are stretches of the tour instead.
std::vector<RegionId> divide_into_regions(const Instance& instance, const Tour& tour,
                                          RegionId regions, Random& random);

}  // namespace meguri::internal
