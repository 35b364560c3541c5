#include <fmt/format.h>

#include <array>
#include <string>
#include <vector>

#include "io/common/antimeridian.hpp"
#include "io/markup/markup.hpp"
#include "io/write/stops.hpp"
#include "io/write/walk.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::string kml_position(const Point& place) {
  return fmt::format("{},{}", xml_decimal(place.y), xml_decimal(place.x));
}

std::string route_placemark(const Problem& problem, const Itinerary& tour, int number) {
  // The colours of the SVG picture, in KML's order of opacity, blue, green and red.
  constexpr std::array colours{"ffb27200", "ff005ed5", "ff739e00", "ffa779cc",
                               "ff009fe6", "ffe9b456", "ff555555"};
  const std::vector<Polyline> lines = route_lines(problem, tour, number);
  std::string geometry;
  for (const Polyline& line : lines) {
    geometry += "<LineString><tessellate>1</tessellate><coordinates>\n";
    for (const Point& place : line) geometry.append(kml_position(place)).push_back('\n');
    geometry += "</coordinates></LineString>";
  }
  if (lines.size() > 1) geometry = fmt::format("<MultiGeometry>{}</MultiGeometry>", geometry);
  if (const std::string walk = json_walk(problem, tour, number - 1); !walk.empty()) {
    geometry =
        fmt::format(R"(<ExtendedData><Data name="walk"><value>{}</value></Data></ExtendedData>{})",
                    xml_escaped(walk), geometry);
  }
  return fmt::format(
      "<Placemark><name>{}</name><description>Cost {}</description>"
      "<Style><LineStyle><color>{}</color><width>3</width></LineStyle></Style>{}</Placemark>\n",
      xml_escaped(route_title(problem, tour, number)), format_rounded(tour.costs[number - 1]),
      colours[(number - 1) % count(colours)], geometry);
}

/// Every field is data, and none a description, because viewers take a description for HTML.
std::string stop_placemark(const Problem& problem, const StopFields& fields, const Stop& stop) {
  const Cells values = fields.values(stop);
  std::string text = fmt::format("<Placemark><name>{}</name><ExtendedData>",
                                 xml_escaped(fields.label(stop, values)));
  for (int at = 0; at < count(values); ++at) {
    if (fields.is_coordinate(at) || at == fields.columns()[Role::name]) continue;
    text += fmt::format(R"(<Data name="{}"><value>{}</value></Data>)",
                        xml_escaped(fields.names()[at]), xml_escaped(values[at]));
  }
  return text + fmt::format(
                    "</ExtendedData><Point><coordinates>{}</coordinates></Point>"
                    "</Placemark>\n",
                    kml_position(problem.place(stop.city)));
}

}  // namespace

/// Formats a tour as KML 2.2, with a folder for each route. It holds the route's line, and a
/// placemark for each stop with the city's row as its data. The problem must be on the globe.
std::string format_kml_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
<name>{}</name>
)",
                                 xml_escaped(problem.name));
  const StopFields fields(problem, tour);
  for_each_stop(problem, tour, [&](const Stop& stop) {
    const Route& route = tour.routes[stop.route - 1];
    if (stop.city == route.front()) {
      text += fmt::format("<Folder>\n<name>{}</name>\n{}",
                          xml_escaped(route_title(problem, tour, stop.route)),
                          route_placemark(problem, tour, stop.route));
    }
    text += stop_placemark(problem, fields, stop);
    if (stop.city == route.back()) text += "</Folder>\n";
  });
  return text + "</Document>\n</kml>\n";
}

}  // namespace meguri::internal
