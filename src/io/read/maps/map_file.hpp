#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/constraints.hpp"
#include "io/read/costs/cost_file.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/text.hpp"
#include "meguri/instance.hpp"
#include "model/point.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// A named value that a file attaches to a point.
struct Property {
  std::string name;
  std::string value;
  bool is_literal = false;  // Whether the value is JSON other than a string, such as 5 or [1,2].

  bool operator==(const Property&) const = default;
};

using Properties = std::vector<Property>;

/// The first property with this name, or else with this name in another case, or nullptr.
const Property* find_property(const Properties& properties, std::string_view name);

struct MapPoint {
  Point position;  // The longitude or easting in x, and the latitude or northing in y.
  LineNumber line = 0;
  Properties properties{};
};

using MapLine = std::vector<MapPoint>;

/// What a GeoJSON, GPX or KML file holds. It may serve as an instance or as a tour.
struct MapFile {
  /// How many items of one kind a file has, and where the first is.
  struct Tally {
    std::string_view plural;
    std::int64_t items = 0;
    LineNumber line = 0;
  };

  std::string_view points_name;  // What the format calls its points, such as "waypoints".
  std::vector<MapPoint> points{};
  std::vector<MapLine> routes{};  // GPX routes, whose points are stops.
  std::vector<MapLine> tracks{};  // GPX tracks.
  std::vector<MapLine> lines{};   // Drawn lines, whose points are only corners.
  std::string crs{};              // The coordinate system, if the file names one.
  /// All that is not in `points`, by the singular of its name.
  std::map<std::string_view, Tally> others{};
  ConstraintNames other_keys{};  // Among GeoJSON's members outside the properties.

  void tally(std::string_view one, std::string_view many, LineNumber line);

  /// Adds the points of one feature, each with a copy of its properties. Throws InputError if such
  /// copies grow far larger than the file.
  void add_points(const Text& text, const MapLine& positions, const Properties& properties);

  std::size_t copied_bytes = 0;  // What `add_points` has spent on second and later copies.
};

/// How the positions of a map are to be taken.
struct CoordinateSystem {
  bool is_on_globe = true;
  std::string note{};  // What the user should know, unless the positions are WGS 84's degrees.
};

/// Interprets the name of a coordinate system, which is empty if the file gives none. Converts
/// Web Mercator to degrees in place. Throws InputError for a position that does not fit the system.
CoordinateSystem apply_coordinate_system(const Text& text, std::string_view crs,
                                         std::span<MapPoint> points);

bool is_geojson(std::string_view content);
bool is_gpx(std::string_view content);
bool is_kml(std::string_view content);

// These throw InputError with the line of a fault.
MapFile read_geojson(const Text& text);
MapFile read_gpx(const Text& text);
MapFile read_kml(const Text& text);

/// Makes a problem of a map's points or, if it has none, of the points of its routes or tracks.
/// Their properties become the problem's table, and whatever is left out gets a note. Throws
/// InputError.
Problem map_problem(const Text& text, MapFile map, const ReadOptions& options);

/// The `read` of an InstanceFormat, for the map format that `Read` parses.
template <MapFile (*Read)(const Text&)>
Input read_map_problem(Text text, const ReadOptions& options, Purpose /*purpose*/) {
  MapFile map = Read(text);
  std::string().swap(text.content);  // From here on only the file's name is needed.
  return map_problem(text, std::move(map), options);
}

}  // namespace meguri::internal
