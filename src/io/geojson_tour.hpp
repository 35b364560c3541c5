#pragma once

#include <string>

#include "io/city_rows.hpp"

namespace meguri::internal {

/// A feature for each route, cut where it crosses longitude 180, and one for each stop with the
/// city's row as its properties. The problem must be on the globe.
std::string format_geojson_tour(const Problem& problem, const Itinerary& tour);

}  // namespace meguri::internal
