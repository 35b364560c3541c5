#pragma once

#include <filesystem>

#include "io/read/tours/route_builder.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Reads a tour in any format that meguri writes, or as other programs list one, recognising the
/// format by the content. Throws InputError for a malformed file and InvalidTour for an unknown or
/// repeated city. Missing cities are not detected here; see verified_itinerary.
ListedRoutes read_routes(const std::filesystem::path& path, const Problem& problem,
                         const TourRequest& request = {});

}  // namespace meguri::internal
