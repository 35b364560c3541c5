#include "io/read/maps/map_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/cells/cells.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

bool could_be_degrees(const MapPoint& point) {
  return could_be_place(point.position.y, point.position.x);
}

Point from_web_mercator(const Point& metres) {
  constexpr double radius = 6'378'137;
  constexpr double degrees_per_radian = 180 / std::numbers::pi;
  return {metres.x / radius * degrees_per_radian,
          std::atan(std::sinh(metres.y / radius)) * degrees_per_radian};
}

void require_degrees(const Text& text, std::span<const MapPoint> points) {
  const auto odd = std::ranges::find_if_not(points, could_be_degrees);
  if (odd == points.end()) return;
  const Point& position = odd->position;

  fail_at(text.name, odd->line,
          could_be_place(position.x, position.y)
              ? fmt::format("the latitude {} is not from -90 to 90; are the two swapped? GeoJSON "
                            "and KML put the longitude first",
                            position.y)
              : fmt::format("{} and {} are not a longitude and a latitude; if they are projected, "
                            "convert the file with ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326",
                            position.x, position.y));
}

}  // namespace

const Property* find_property(const Properties& properties, std::string_view name) {
  auto found = std::ranges::find(properties, name, &Property::name);
  if (found == properties.end()) {
    found = std::ranges::find_if(properties, [&](const Property& property) {
      return property.name.size() == name.size() && upper_case(property.name) == upper_case(name);
    });
  }
  return found == properties.end() ? nullptr : &*found;
}

void MapFile::tally(std::string_view one, std::string_view many, LineNumber line) {
  ++others.try_emplace(one, Tally{many, 0, line}).first->second.items;
}

void MapFile::add_points(const Text& text, const MapLine& positions, const Properties& properties) {
  std::size_t bytes = 0;
  for (const Property& property : properties)
    bytes += sizeof property + property.name.size() + property.value.size();
  for (const MapPoint& point : positions) {
    if (&point != positions.data()) copied_bytes += bytes;
    if (copied_bytes > max_copied_property_bytes) {
      fail_at(text.name, point.line,
              "the properties that several points share are past the limit of 256 MiB when each "
              "has a copy; remove those that are not needed");
    }
    points.push_back({point.position, point.line, properties});
  }
}

CoordinateSystem apply_coordinate_system(const Text& text, std::string_view crs,
                                         std::span<MapPoint> points) {
  const std::string code = upper_case(crs.substr(crs.find_last_of(":/#") + 1));
  const std::string name = parse_integer(code) ? "EPSG:" + code : quoted_text(crs);
  if (crs.empty() || is_among(code, "CRS84 CRS84H 4326 4979")) {
    require_degrees(text, points);
    return {};
  }
  if (is_among(code, "3857 900913 102100")) {
    for (MapPoint& point : points) point.position = from_web_mercator(point.position);
    require_degrees(text, points);
    return {true, "its coordinates are Web Mercator's, and are converted to degrees"};
  }
  if (std::ranges::all_of(points, could_be_degrees))
    return {true, fmt::format("its coordinates, in {}, are taken for degrees", name)};
  for (const MapPoint& point : points) {
    if (std::max(std::abs(point.position.x), std::abs(point.position.y)) > max_real_number)
      fail_at(text.name, point.line, "a coordinate is past the limit of {}", max_real_number);
  }
  return {false, fmt::format("its coordinates, in {}, are taken for points in a plane, and lengths "
                             "are in their unit; for kilometres, convert it with ogr2ogr -t_srs "
                             "EPSG:4326",
                             name)};
}

}  // namespace meguri::internal
