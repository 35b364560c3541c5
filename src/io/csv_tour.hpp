#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/city_rows.hpp"

namespace meguri::internal {

/// The cities' rows in visiting order, with order, route, leg and distance added.
std::string format_csv_tour(const Problem& problem, const Itinerary& tour);

/// Reads that back, also after a spreadsheet has sorted or saved it. Nothing if the text has no
/// column for the order. Throws InvalidTour for a row that is no city, or one too many.
std::optional<std::vector<Route>> read_csv_tour(const Text& text, const Problem& problem);

}  // namespace meguri::internal
