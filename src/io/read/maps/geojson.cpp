#include "io/read/maps/map_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "io/cells/strings.hpp"
#include "io/markup/markup.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Kind = Element::Kind;

/// A feature's properties, after its own id if none of them is called so.
Properties feature_properties(const Element& feature) {
  Properties properties;
  const auto add = [&](const Element& value) {
    const bool is_literal = value.kind != Kind::text;
    properties.push_back({value.name,
                          is_literal && value.kind != Kind::null ? json_source(value) : value.text,
                          is_literal});
  };
  const Element* members = feature.child("properties");
  if (members != nullptr && members->kind == Kind::object)
    std::ranges::for_each(members->children, add);
  const Element* id = feature.child("id");
  if (id != nullptr && find_property(properties, "id") == nullptr) {
    add(*id);
    std::rotate(properties.begin(), properties.end() - 1, properties.end());
  }
  return properties;
}

class GeojsonReader {
 public:
  explicit GeojsonReader(const Text& text) : text_(text) {}

  MapFile read() && {
    read_json(text_, [&](std::span<const Element> ancestors, const Element& element) {
      const bool is_listed =
          !ancestors.empty() && ancestors.back().kind == Kind::array &&
          (ancestors.size() == 1 || (ancestors.back().name == "features" && ancestors.size() <= 3 &&
                                     ancestors[ancestors.size() - 2].name.empty()));
      if (!is_listed && !ancestors.empty()) return false;
      if (is_listed || element.kind != Kind::array) read_item(element);
      return true;
    });
    return std::move(map_);
  }

 private:
  /// Reads a whole document or a member of a collection, whose features have been read before it.
  void read_item(const Element& item) {
    if (item.kind != Kind::object)
      fail_at(text_.name, item.line, "a feature must be a JSON object");
    if (const Element* crs = item.child("crs")) read_crs(*crs);
    for (const Element& member : item.children) {
      if (!is_among(member.name, "type geometry properties")) map_.other_keys.see(member.name);
    }
    if (const Element* features = item.child("features");
        features != nullptr && features->kind == Kind::array && features->children.empty())
      return;
    const Element* geometry = item.child("geometry");
    const bool is_feature = geometry != nullptr || item.text_of("type") == "Feature";
    MapLine points;
    if (is_feature && (geometry == nullptr || geometry->kind == Kind::null)) {
      tally_empty(item);
    } else {
      read_geometry(is_feature ? *geometry : item, points);
    }
    map_.add_points(text_, points, feature_properties(item));
  }

  /// The `crs` member is of the 2008 specification, but GDAL and QGIS still write it.
  void read_crs(const Element& crs) {
    const Element* properties = crs.child("properties");
    std::string name = crs.text;
    if (properties != nullptr) {
      name = properties->child("code") != nullptr
                 ? fmt::format("EPSG:{}", properties->text_of("code"))
                 : fmt::format("{}{}", properties->text_of("name"), properties->text_of("href"));
    }
    if (name.empty()) return;
    if (!map_.crs.empty() && map_.crs != name) {
      fail_at(text_.name, crs.line,
              "the coordinate systems {} and {} are mixed; convert the file to one",
              quoted_text(map_.crs), quoted_text(name));
    }
    map_.crs = name;
  }

  void read_geometry(const Element& geometry, MapLine& points) {
    if (const Element* crs = geometry.child("crs")) read_crs(*crs);
    const std::string type = upper_case(geometry.text_of("type"));
    if (type == "POLYGON" || type == "MULTIPOLYGON")
      return map_.tally("polygon", "polygons", geometry.line);
    if (!is_among(type, "POINT MULTIPOINT LINESTRING MULTILINESTRING GEOMETRYCOLLECTION")) {
      fail_at(text_.name, geometry.line,
              "a geometry's type must be one of GeoJSON's, such as Point, not {}",
              quoted_text(geometry.text_of("type")));
    }
    const char* const key = type == "GEOMETRYCOLLECTION" ? "geometries" : "coordinates";
    const Element* list = geometry.child(key);
    if (list == nullptr || list->kind != Kind::array)
      fail_at(text_.name, geometry.line, "the geometry lacks its list of {}", key);
    if (list->children.empty()) return tally_empty(geometry);
    if (type == "POINT") return points.push_back(position(*list));
    if (type == "MULTIPOINT") return append_positions(*list, points);
    if (type == "GEOMETRYCOLLECTION") {
      for (const Element& part : list->children) read_geometry(part, points);
      return;
    }
    map_.tally("line", "lines", geometry.line);
    MapLine& line = map_.lines.emplace_back();
    if (type == "LINESTRING") return append_positions(*list, line);
    for (const Element& part : list->children) append_positions(part, line);
  }

  void append_positions(const Element& list, MapLine& points) const {
    for (const Element& pair : list.children) points.push_back(position(pair));
  }

  /// Numbers in quotes are read too, as scripts often leave them so.
  MapPoint position(const Element& pair) const {
    const auto number = [&](std::size_t at) {
      if (pair.kind != Kind::array || at >= pair.children.size())
        fail_at(text_.name, pair.line, "a position must be a list of a longitude and a latitude");
      const std::optional<double> value = parse_real(trimmed(pair.children[at].text));
      if (!value) {
        fail_at(text_.name, pair.children[at].line, "a coordinate must be a finite number, not {}",
                quoted_text(json_source(pair.children[at])));
      }
      return *value;
    };
    return {{number(0), number(1)}, pair.line};
  }

  void tally_empty(const Element& item) {
    map_.tally("feature without a position", "features without a position", item.line);
  }

  const Text& text_;
  MapFile map_{"points"};
};

}  // namespace

bool is_geojson(std::string_view content) {
  content = trimmed(content);
  if (!is_json(content)) return false;
  const auto has = [&](std::string_view part) { return has_part(content, part); };
  const auto has_type = [&](std::string_view type) {
    return find_json_member(content, "type",
                            [&](std::string_view value) { return value.starts_with(type); })
        .has_value();
  };
  if (has_type("\"Feature")) return true;
  // Geometries may stand alone, but TopoJSON and the replies of routing services have some too.
  return has("\"coordinates\"") && !has("\"arcs\"") && !has("\"routes\"") && !has("\"trips\"") &&
         !has("\"sources_to_targets\"") &&
         std::ranges::any_of(std::array{"\"Point\"", "\"Multi", "\"LineString\"", "\"Polygon\""},
                             has_type);
}

MapFile read_geojson(const Text& text) { return GeojsonReader(text).read(); }

InstanceFormat geojson_instance_format() { return {is_geojson, read_map_problem<read_geojson>}; }

}  // namespace meguri::internal
