#include "io/write/tour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "io/write/output_file.hpp"
#include "meguri/error.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {

// The table of output formats. A row has the fields of a TourFormat, after the x of the function
// format_x_tour(), which x_tour.cpp defines. The first row serves any ending that names no format.
#define MEGURI_TOUR_FORMATS(ROW)                  \
  ROW(tsplib, "TSPLIB", ".TOUR", false, 0.1e-6)   \
  ROW(csv, "CSV", ".CSV", false, 1.5e-6)          \
  ROW(geojson, "GeoJSON", ".GEOJSON", true, 6e-6) \
  ROW(gpx, "GPX", ".GPX", true, 4e-6)             \
  ROW(kml, "KML", ".KML", true, 6e-6)             \
  ROW(json, "JSON", ".JSON", false, 4e-6)

#define MEGURI_DECLARE(x, ...) std::string format_##x##_tour(const Problem&, const Itinerary&);
#define MEGURI_CALL(x, name, ending, needs_globe, seconds) \
  TourFormat{name, ending, needs_globe, format_##x##_tour, seconds},

MEGURI_TOUR_FORMATS(MEGURI_DECLARE)

namespace {

Message advice_for(FileKind kind) {
  switch (kind) {
    case FileKind::picture:
      return message("draw it with {}, and save it with {} as .csv or .tour",
                     mention(Option::plot, "FILE.svg"), Option::output);
    case FileKind::table:
      return "name the file .csv, which spreadsheets open";
    case FileKind::map:
      return "name the file .geojson, .gpx or .kml";
    case FileKind::archive:
      return "leave that ending out, and compress the file afterwards";
    case FileKind::other:
      break;
  }
  return "name the file .csv, .json, .geojson, .gpx, .kml or .tour";
}

}  // namespace

const TourFormat& tour_format(const std::filesystem::path& path) {
  static const std::array tour_formats{MEGURI_TOUR_FORMATS(MEGURI_CALL)};
  const std::string ending = upper_case(path.extension().string());
  const auto* found = std::ranges::find(tour_formats, ending, &TourFormat::ending);
  if (found != tour_formats.end()) return *found;
  const std::optional<FileKind> kind = kind_named_by(path);
  if (!kind) return tour_formats.front();
  throw InputError(message("{}: a tour cannot be written as {}; {}", printable(path.string()),
                           path.extension().string(), advice_for(*kind)));
}

const TourFormat& tour_format(const std::filesystem::path& path, const Problem& problem) {
  const TourFormat& format = tour_format(path);
  if (format.needs_globe && !problem.is_on_globe()) {
    throw InputError(fmt::format(
        "{}: {} needs latitudes and longitudes, which {} has not; name the file .csv, .json or "
        ".tour",
        path.string(), format.name, problem.name));
  }
  return format;
}

}  // namespace meguri::internal
