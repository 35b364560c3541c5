#pragma once

#include <string>
#include <vector>

#include "io/load_text.hpp"
#include "io/problem.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

/// Reads a TSPLIB tour or a bare list of ids. Each -1 ends a route. Throws InvalidTour for a city
/// that is unknown or, unless it leads the routes, comes twice.
std::vector<Route> read_tsplib_tour(Text text, const Problem& problem);

std::string format_tsplib_tour(const Problem& problem, const Itinerary& tour);

}  // namespace meguri::internal
