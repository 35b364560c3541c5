#include "io/tour_file.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "core/text.hpp"
#include "io/csv_tour.hpp"
#include "io/geojson_tour.hpp"
#include "io/tsplib_tour.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {

TourFormat tour_format(const std::filesystem::path& path, const Problem& problem) {
  const std::string ending = upper_case(path.extension().string());
  if (ending == ".CSV") return TourFormat::csv;
  if (ending != ".GEOJSON") return TourFormat::tsplib;
  if (problem.is_on_globe()) return TourFormat::geojson;
  throw InputError(fmt::format(
      "{}: GeoJSON needs latitudes and longitudes, which {} has not; name the file .csv or .tour",
      path.string(), problem.name));
}

std::string format_tour(TourFormat format, const Problem& problem, const Itinerary& tour) {
  if (format == TourFormat::csv) return format_csv_tour(problem, tour);
  return format == TourFormat::geojson ? format_geojson_tour(problem, tour)
                                       : format_tsplib_tour(problem, tour);
}

std::vector<Route> read_routes(const std::filesystem::path& path, const Problem& problem) {
  Text text = load_text(path);
  if (std::optional<std::vector<Route>> routes = read_csv_tour(text, problem))
    return std::move(*routes);
  return read_tsplib_tour(std::move(text), problem);
}

}  // namespace meguri::internal
