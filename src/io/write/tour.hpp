#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "meguri/result.hpp"
#include "meguri/types.hpp"
#include "model/point.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// A file format that tours can be written in. The table of formats is in tour.cpp.
struct TourFormat {
  std::string_view name;    // The name used in error messages.
  std::string_view ending;  // The file ending that selects the format, in upper case.
  bool needs_globe;         // Whether the problem must have latitudes and longitudes.
  /// Returns the whole content of the file.
  std::string (*format)(const Problem&, const Itinerary&);
  /// The estimated time to write one city, so that a run can leave time to save its tour.
  Seconds seconds_per_city;
};

/// Chooses the format by the path's ending, ignoring case. An ending that names no format gives
/// TSPLIB. Throws InputError for one that names a format which is not written.
const TourFormat& tour_format(const std::filesystem::path& path);

/// As above, and also throws InputError if the problem lacks what the format needs.
const TourFormat& tour_format(const std::filesystem::path& path, const Problem& problem);

/// Formats points as a TSPLIB instance of type EUC_2D or EUC_3D, with ids from 1.
std::string format_tsplib_instance(std::string_view name, std::span<const Point> points,
                                   int dimensions = 2);

}  // namespace meguri::internal
