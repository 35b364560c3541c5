#pragma once

#include <cstdint>
#include <vector>

#include "model/search_instance.hpp"
#include "support/random.hpp"

namespace meguri::internal {

using RegionId = std::int32_t;

/// How large each region should be, in any unit.
using RegionSizes = std::vector<double>;

/// Divides the cities into compact regions of about these sizes, and returns each city's region.
/// The borders are random, so they differ between calls. If the tour is so tangled that the borders
/// would cut too many of its edges, the regions are stretches of the tour instead.
std::vector<RegionId> divide_into_regions(const SearchInstance& instance, const Tour& tour,
                                          const RegionSizes& sizes, Random& random);

/// Identifies the borders that `divide_into_regions` drew with a generator of this seed, so that
/// they can be drawn again.
struct Borders {
  RegionSizes sizes{1};
  Seed seed = 0;
};

/// Divides the seam into regions of these sizes, and returns each city's region. The seam is the
/// fraction `part` of the cities that is nearest to `borders`. All other cities go into one extra
/// region, the last.
std::vector<RegionId> divide_along_borders(const SearchInstance& instance, const Borders& borders,
                                           double part, const RegionSizes& sizes, Random& random);

/// Returns region 0 for each city at which one of the `others` has other edges than `tour`, and
/// region 1 for the rest. The others are taken in order, and one is left out if region 0 would
/// then have more than `most` cities.
std::vector<RegionId> divide_by_agreement(const Tour& tour, const std::vector<Tour>& others,
                                          City most);

}  // namespace meguri::internal
