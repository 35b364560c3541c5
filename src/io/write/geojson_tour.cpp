#include <fmt/format.h>

#include <string>
#include <string_view>
#include <vector>

#include "io/cells/strings.hpp"
#include "io/common/antimeridian.hpp"
#include "io/markup/markup.hpp"
#include "io/write/stops.hpp"
#include "io/write/walk.hpp"

namespace meguri::internal {
namespace {

std::string position(const Point& place) {
  return fmt::format("[{},{}]", json_number(place.y), json_number(place.x));
}

std::string feature(std::string_view type, std::string_view coordinates,
                    std::string_view properties) {
  return fmt::format(
      R"({{"type":"Feature","geometry":{{"type":"{}","coordinates":{}}},"properties":{}}})", type,
      coordinates, properties);
}

std::string route_feature(const Problem& problem, const Itinerary& tour, int index) {
  std::vector<std::string> lines;
  for (const Polyline& line : route_lines(problem, tour, index + 1)) {
    std::string& text = lines.emplace_back();
    for (const Point& place : line) text.append(text.empty() ? "[" : ",").append(position(place));
    text += ']';
  }
  const std::string walk = json_walk(problem, tour, index);
  const std::string properties =
      fmt::format(R"({{"route":{},"cost":{}{}{}{}}})", index + 1, json_amount(tour.costs[index]),
                  json_end(problem, tour, index), walk.empty() ? "" : R"(,"walk":)", walk);
  if (lines.size() == 1) return feature("LineString", lines[0], properties);
  return feature("MultiLineString", '[' + join(lines, ",") + ']', properties);
}

}  // namespace

/// Formats a tour as GeoJSON: a line for each route, split where it crosses longitude 180, and a
/// point for each stop with the city's row as its properties. The problem must be on the globe.
std::string format_geojson_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = R"({"type":"FeatureCollection","features":[)";
  const auto append = [&](const std::string& feature) {
    text.append(text.ends_with('[') ? "\n" : ",\n").append(feature);
  };
  for (int index = 0; index < count(tour.routes); ++index)
    append(route_feature(problem, tour, index));
  const StopFields fields(problem, tour);
  for_each_stop(problem, tour, [&](const Stop& stop) {
    append(feature("Point", position(problem.place(stop.city)), fields.json_object(stop)));
  });
  return text + "\n]}\n";
}

}  // namespace meguri::internal
