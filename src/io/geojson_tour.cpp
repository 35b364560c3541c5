#include "io/geojson_tour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "io/json_amount.hpp"
#include "io/map_view.hpp"

namespace meguri::internal {
namespace {

Json position(const Point& place) { return Json::array({place.y, place.x}); }

Json feature(const char* type, Json coordinates, Json properties) {
  return {{"type", "Feature"},
          {"geometry", {{"type", type}, {"coordinates", std::move(coordinates)}}},
          {"properties", std::move(properties)}};
}

Json route_feature(const Problem& problem, const Itinerary& tour, int index) {
  Route cities = tour.routes[index];
  if (!tour.is_open || cities.size() == 1) cities.push_back(cities[0]);
  Json lines = Json::array();
  for (const Line& line : lines_within_longitudes(problem, cities)) {
    Json& positions = lines.emplace_back(Json::array());
    for (const Point& place : line) positions.push_back(position(place));
  }
  Json properties{{"route", index + 1}, {"cost", json_amount(tour.costs[index])}};
  if (lines.size() == 1) return feature("LineString", std::move(lines[0]), std::move(properties));
  return feature("MultiLineString", std::move(lines), std::move(properties));
}

}  // namespace

std::string format_geojson_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = R"({"type":"FeatureCollection","features":[)";
  const auto append = [&](const Json& feature) {
    text.append(text.ends_with('[') ? "\n" : ",\n").append(json_text(feature));
  };
  for (int index = 0; index < count(tour.routes); ++index)
    append(route_feature(problem, tour, index));
  const CityRows rows(problem);
  const Cells added{rows.free_name("order"), rows.free_name("route"), rows.free_name("leg"),
                    rows.free_name("distance")};
  for_each_stop(problem, tour, [&](const Stop& stop) {
    const Cells cells = rows.row(stop.city);
    Json properties = Json::object();
    for (int at = 0; at < count(cells); ++at) {
      const std::string& name = rows.header()[at];
      const bool is_numeric =
          std::ranges::any_of(numeric_roles, [&](Role role) { return rows.columns()[role] == at; });
      properties[properties.contains(name) ? fmt::format("{}_{}", name, at + 1) : name] =
          is_numeric ? Json(parse_real(cells[at]).value_or(0)) : Json(cells[at]);
    }
    properties[added[0]] = stop.order;
    properties[added[1]] = stop.route;
    properties[added[2]] = json_amount(stop.leg);
    properties[added[3]] = json_amount(stop.distance);
    append(feature("Point", position(problem.place(stop.city)), std::move(properties)));
  });
  return text + "\n]}\n";
}

}  // namespace meguri::internal
