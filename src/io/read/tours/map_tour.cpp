#include "io/read/tours/tour_readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

class MapTourReader {
 public:
  MapTourReader(MapFile map, RouteBuilder& builder)
      : map_(std::move(map)), builder_(builder), matcher_(builder), rows_(builder.problem()) {}

  void read() {
    if (!map_.routes.empty()) return add_lines(map_.routes);
    const std::string order = rows_.free_name("order");
    if (!map_.points.empty() && find_property(map_.points[0].properties, order) != nullptr)
      return add_ordered_points(order);
    std::vector<MapLine>& lines = map_.tracks.empty() ? map_.lines : map_.tracks;
    if (!lines.empty() && (map_.points.empty() || join_the_points(lines))) {
      builder_.describe(map_.tracks.empty() ? "the corners of its lines" : "its track points");
      return add_lines(lines);
    }
    if (map_.points.empty())
      fail_at(builder_.text().name, 1,
              "this is not a tour: the map has no routes, lines or points");
    builder_.describe(fmt::format("its {} in the order of the file", map_.points_name));
    convert(map_.points);
    for (const MapPoint& point : map_.points) add(point);
  }

 private:
  /// Whether the lines have about a corner for each point. Those that follow roads have many more.
  bool join_the_points(const std::vector<MapLine>& lines) const {
    std::size_t corners = 0;
    for (const MapLine& line : lines) corners += line.size();
    return corners >= map_.points.size() && corners <= map_.points.size() + 2 * lines.size();
  }

  void convert(MapLine& points) {
    is_on_globe_ = apply_coordinate_system(builder_.text(), map_.crs, points).is_on_globe;
  }

  void add(const MapPoint& point) {
    const auto [x, y, z] = point.position;
    if (is_on_globe_) return matcher_.add(point.properties, Point{y, x}, point.line);
    Properties fields = point.properties;
    if (rows_.columns().has_points()) {
      fields.push_back({rows_.header()[rows_.columns()[Role::x]], plain_number(x)});
      fields.push_back({rows_.header()[rows_.columns()[Role::y]], plain_number(y)});
    }
    matcher_.add(fields, std::nullopt, point.line);
  }

  Properties without_arrival(const MapPoint& point) const {
    const std::string arrival = rows_.free_name("arrival");
    Properties properties = point.properties;
    std::erase_if(properties, [&](const Property& each) { return each.name == arrival; });
    return properties;
  }

  void add_lines(std::vector<MapLine>& lines) {
    builder_.set_return_is_explicit();
    for (MapLine& line : lines) {
      if (line.empty()) continue;
      convert(line);
      const bool returns = lines.size() > 1 && line.size() > 1 &&
                           line.back().position == line[0].position &&
                           without_arrival(line.back()) == without_arrival(line[0]);
      for (const MapPoint& point : std::span(line).first(line.size() - (returns ? 1 : 0)))
        add(point);
      if (returns) matcher_.add_return(line.back().line);
      matcher_.end_route();
    }
  }

  std::int64_t whole_property(const MapPoint& point, const std::string& name) const {
    const Property* property = find_property(point.properties, name);
    const auto number = property != nullptr ? parse_integer(property->value) : std::nullopt;
    if (number) return *number;
    fail_at(builder_.text().name, point.line, "the point's {} must be a whole number",
            quoted_text(name));
  }

  /// The points may have been sorted since meguri wrote them.
  void add_ordered_points(const std::string& order) {
    const std::string route = rows_.free_name("route");
    const bool has_routes = find_property(map_.points[0].properties, route) != nullptr;
    convert(map_.points);
    std::vector<std::tuple<std::int64_t, std::int64_t, const MapPoint*>> stops;
    stops.reserve(map_.points.size());
    for (const MapPoint& point : map_.points) {
      stops.emplace_back(has_routes ? whole_property(point, route) : 0,
                         whole_property(point, order), &point);
    }
    std::ranges::sort(stops);
    for (std::size_t at = 0; at < stops.size(); ++at) {
      if (at > 0 && std::get<0>(stops[at]) != std::get<0>(stops[at - 1])) matcher_.end_route();
      add(*std::get<2>(stops[at]));
    }
    if (map_.lines.size() != 1 || map_.lines[0].empty()) return;
    if (map_.lines[0][0].position != map_.lines[0].back().position) builder_.set_open(true);
  }

  MapFile map_;
  RouteBuilder& builder_;
  StopMatcher matcher_;
  CityRows rows_;
  bool is_on_globe_ = true;
};

}  // namespace

void add_map_tour(MapFile map, RouteBuilder& builder) {
  MapTourReader(std::move(map), builder).read();
}

}  // namespace meguri::internal
