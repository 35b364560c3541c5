#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/markup/markup.hpp"
#include "io/write/stops.hpp"
#include "io/write/walk.hpp"
#include "model/problem/itinerary.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Formats the stops of a tour as GPX route points.
class RoutePoints {
 public:
  RoutePoints(const Problem& problem, const Itinerary& tour)
      : problem_(problem), fields_(problem, tour) {
    const Cells& names = fields_.names();
    const auto field_named = [&](std::string_view name) {
      const int at = static_cast<int>(std::ranges::find(names, name) - names.begin());
      return at < fields_.row_width() ? std::optional(at) : std::nullopt;
    };
    elevation_ = field_named("ele");
    // In the order that GPX prescribes.
    for (const char* name : {"cmt", "desc", "src", "sym", "type"}) {
      if (const std::optional<int> field = field_named(name)) standard_.push_back(*field);
    }
    for (int at = 0; at < fields_.row_width(); ++at) {
      if (!fields_.is_coordinate(at) && at != fields_.columns()[Role::name] &&
          std::ranges::count(standard_, at) == 0)
        extensions_.push_back(at);
    }
    // GPX's own <time> needs a date.
    if (!tour.arrivals.empty()) extensions_.push_back(count(names) - 1);
  }

  std::string format(const Stop& stop) const {
    const Cells values = fields_.values(stop);
    const Point place = problem_.place(stop.city);
    // GPX has the longitude -180, but not 180.
    std::string text = fmt::format(R"(  <rtept lat="{}" lon="{}">)", xml_decimal(place.x),
                                   xml_decimal(place.y == 180 ? -180 : place.y));
    const std::optional<double> height = parse_real(elevation_ ? values[*elevation_] : "");
    if (height) text += fmt::format("<ele>{}</ele>", xml_decimal(*height));
    text += fmt::format("<name>{}</name>", xml_escaped(fields_.label(stop, values)));
    for (const int at : standard_) {
      if (!values[at].empty())
        text += fmt::format("<{0}>{1}</{0}>", fields_.names()[at], xml_escaped(values[at]));
    }
    std::string extensions;
    for (const int at : extensions_) {
      if (values[at].empty() || (height && at == elevation_)) continue;
      extensions += fmt::format(R"(<meguri:field name="{}">{}</meguri:field>)",
                                xml_escaped(fields_.names()[at]), xml_escaped(values[at]));
    }
    if (!extensions.empty()) text += fmt::format("<extensions>{}</extensions>", extensions);
    return text + "</rtept>\n";
  }

 private:
  const Problem& problem_;
  StopFields fields_;
  std::optional<int> elevation_;
  std::vector<int> standard_;    // The fields that GPX has elements for.
  std::vector<int> extensions_;  // The other fields of a city's row, and any arrival.
};

}  // namespace

/// Formats a tour as GPX 1.1, with a route for each salesman. A route that returns repeats its
/// first point at its end. The problem must be on the globe.
std::string format_gpx_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = R"(<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="meguri" xmlns="http://www.topografix.com/GPX/1/1" xmlns:meguri="urn:meguri:gpx:1">
)";
  const RoutePoints points(problem, tour);
  std::string last_point;
  for_each_stop(problem, tour, [&](const Stop& stop) {
    const Route& route = tour.routes[stop.route - 1];
    if (stop.city == route.front()) {
      text += fmt::format(" <rte>\n  <name>{}</name>\n  <number>{}</number>\n",
                          xml_escaped(route_title(problem, tour, stop.route)), stop.route);
      if (const std::string walk = json_walk(problem, tour, stop.route - 1); !walk.empty()) {
        text += fmt::format("  <extensions><meguri:walk>{}</meguri:walk></extensions>\n",
                            xml_escaped(walk));
      }
      Stop back = stop;
      if (back.arrival) back.arrival = end_of_route(problem, tour, stop.route - 1);
      last_point = points.format(back);
    }
    text += points.format(stop);
    if (stop.city == route.back()) text.append(tour.is_open ? "" : last_point).append(" </rte>\n");
  });
  return text + "</gpx>\n";
}

}  // namespace meguri::internal
