#include "io/read/maps/map_file.hpp"

#include <fmt/format.h>

#include <optional>

#include "io/markup/markup.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Adds the values inside a point, however deep in its extensions. Garmin's hidden points, which
/// shape the road between two stops, are left out.
void add_properties(const Element& parent, Properties& properties) {
  for (const Element& child : parent.children) {
    if (child.kind != Element::Kind::object || child.name == "rpt") continue;
    if (child.name == "link") {
      properties.push_back({"link", std::string(child.text_of("href"))});
    } else if (child.name == "field" && child.child("name") != nullptr) {
      properties.push_back({child.child("name")->text, child.text});
    } else if (!trimmed(child.text).empty()) {
      properties.push_back({child.name, std::string(trimmed(child.text))});
    } else {
      add_properties(child, properties);
    }
  }
}

MapPoint point_of(const Text& text, const Element& element) {
  const auto degrees = [&](std::string_view attribute) {
    const std::string_view value = element.text_of(attribute);
    if (const std::optional<double> number = parse_real(value)) return *number;
    fail_at(text.name, element.line,
            value.empty() ? fmt::format("the point has no {}", attribute)
                          : fmt::format("{} must be a number of degrees such as 52.5, not {}",
                                        attribute, quoted_text(value)));
  };
  MapPoint point{{degrees("lon"), degrees("lat")}, element.line};
  add_properties(element, point.properties);
  return point;
}

}  // namespace

bool is_gpx(std::string_view content) { return upper_case(xml_root(content)) == "GPX"; }

MapFile read_gpx(const Text& text) {
  MapFile map{"waypoints"};
  MapLine route;
  MapLine track;
  read_xml(text, [&](std::span<const Element> ancestors, const Element& element) {
    if (element.name == "wpt") {
      map.points.push_back(point_of(text, element));
    } else if (element.name == "rtept") {
      route.push_back(point_of(text, element));
    } else if (element.name == "trkpt") {
      track.push_back(point_of(text, element));
    } else if (element.name == "rte" && !route.empty()) {
      map.routes.push_back(std::exchange(route, {}));
      map.tally("route", "routes", element.line);
    } else if (element.name == "trk" && !track.empty()) {
      map.tracks.push_back(std::exchange(track, {}));
      map.tally("track", "tracks", element.line);
    } else {
      return ancestors.size() == 1;
    }
    return true;
  });
  if (!route.empty() || !track.empty()) {
    fail_at(text.name, (route.empty() ? track : route)[0].line,
            "this point is not inside a route or a track");
  }
  return map;
}

InstanceFormat gpx_instance_format() { return {is_gpx, read_map_problem<read_gpx>}; }

}  // namespace meguri::internal
