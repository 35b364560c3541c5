#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/problem.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

enum class TourFormat : std::uint8_t { tsplib, csv, geojson };

/// By the name's ending. Throws InputError if the problem cannot be written that way.
TourFormat tour_format(const std::filesystem::path& path, const Problem& problem);

std::string format_tour(TourFormat format, const Problem& problem, const Itinerary& tour);

/// A TSPLIB tour, a list of ids or a CSV tour, whichever the content is.
std::vector<Route> read_routes(const std::filesystem::path& path, const Problem& problem);

}  // namespace meguri::internal
