#include "io/read/maps/map_file.hpp"

#include <optional>

#include "io/markup/markup.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

bool is_container(std::string_view name) {
  return name == "kml" || name == "Document" || name == "Folder";
}

/// Adds the values of an ExtendedData element: typed, untyped, or in the user's own elements.
void add_extended_data(const Element& parent, Properties& properties) {
  for (const Element& data : parent.children) {
    if (data.kind != Element::Kind::object) continue;
    if (data.name == "Data" || data.name == "SimpleData") {
      properties.push_back(
          {std::string(data.text_of("name")),
           std::string(data.name == "Data" ? data.text_of("value") : trimmed(data.text))});
    } else if (!trimmed(data.text).empty()) {
      properties.push_back({data.name, std::string(trimmed(data.text))});
    } else {
      add_extended_data(data, properties);
    }
  }
}

Properties placemark_properties(const Element& placemark, std::span<const Element> ancestors) {
  constexpr std::size_t longest_folder_name = 200;  // Each placemark gets a copy.
  Properties properties;
  for (const char* name : {"name", "description", "address", "phoneNumber"}) {
    if (const std::string_view value = placemark.text_of(name); !value.empty())
      properties.push_back({name, std::string(value)});
  }
  if (const Element* data = placemark.child("ExtendedData")) add_extended_data(*data, properties);
  if (ancestors.empty() || ancestors.back().name != "Folder") return properties;
  const std::string_view folder = ancestors.back().text_of("name");
  if (!folder.empty() && folder.size() <= longest_folder_name &&
      find_property(properties, "folder") == nullptr)
    properties.push_back({"folder", std::string(folder)});
  return properties;
}

class KmlReader {
 public:
  explicit KmlReader(const Text& text) : text_(text) {}

  MapFile read() && {
    read_xml(text_, [&](std::span<const Element> ancestors, const Element& element) {
      if (element.name == "Placemark") {
        read_placemark(element, ancestors);
        return true;
      }
      if (element.name == "NetworkLink")
        map_.tally("link to another file", "links to other files", element.line);
      if (element.name == "GroundOverlay" || element.name == "PhotoOverlay")
        map_.tally("overlay", "overlays", element.line);
      return !ancestors.empty() && is_container(ancestors.back().name) && element.name != "name";
    });
    return std::move(map_);
  }

 private:
  void read_placemark(const Element& placemark, std::span<const Element> ancestors) {
    MapLine points;
    if (!read_geometries(placemark, points)) {
      if (placemark.child("address") != nullptr) {
        map_.tally("placemark with an address but no coordinates",
                   "placemarks with an address but no coordinates", placemark.line);
      } else {
        map_.tally("placemark without a position", "placemarks without a position", placemark.line);
      }
    }
    map_.add_points(text_, points, placemark_properties(placemark, ancestors));
  }

  /// Returns whether the element holds any geometry.
  bool read_geometries(const Element& parent, MapLine& points) {
    bool has_any = false;
    for (const Element& part : parent.children) {
      if (part.name == "MultiGeometry") {
        if (!read_geometries(part, points)) continue;
      } else if (part.name == "Point") {
        const MapLine found = positions(part);
        if (found.empty()) continue;
        if (found.size() > 1) fail_at(text_.name, part.line, "a Point must have only one position");
        points.push_back(found[0]);
      } else if (part.name == "LineString" || part.name == "LinearRing") {
        map_.tally("line", "lines", part.line);
        if (MapLine line = positions(part); !line.empty()) map_.lines.push_back(std::move(line));
      } else if (part.name == "Polygon") {
        map_.tally("polygon", "polygons", part.line);
      } else if (part.name == "Track" || part.name == "MultiTrack") {
        map_.tally("track", "tracks", part.line);
      } else if (part.name == "Model") {
        map_.tally("model", "models", part.line);
      } else {
        continue;
      }
      has_any = true;
    }
    return has_any;
  }

  /// Parses `longitude,latitude[,altitude]` for each position. Blanks part the positions, but as in
  /// Google Earth they may also stand beside a comma.
  MapLine positions(const Element& geometry) const {
    const Element* coordinates = geometry.child("coordinates");
    if (coordinates == nullptr) return {};
    std::string tuples;
    bool has_gap = false;
    for (const char letter : trimmed(coordinates->text)) {
      if (!is_blank(letter) && has_gap && letter != ',' && tuples.back() != ',') tuples += ' ';
      has_gap = is_blank(letter);
      if (!has_gap) tuples += letter;
    }
    MapLine points;
    if (tuples.empty()) return points;
    for (const std::string_view tuple : split(tuples, ' ')) {
      const std::vector<std::string_view> numbers = split(tuple, ',');
      const std::optional<double> longitude = parse_real(numbers[0]);
      const std::optional<double> latitude = parse_real(numbers.size() > 1 ? numbers[1] : "");
      if (!longitude || !latitude || numbers.size() > 3) {
        fail_at(text_.name, coordinates->line,
                "coordinates must be a longitude, a latitude and perhaps an altitude, such as "
                "13.4,52.5,0, not {}",
                quoted_text(tuple));
      }
      points.push_back({{*longitude, *latitude}, coordinates->line});
    }
    return points;
  }

  const Text& text_;
  MapFile map_{"placemarks"};
};

}  // namespace

bool is_kml(std::string_view content) {
  const std::string_view root = xml_root(content);
  return is_container(root) || root == "Placemark";
}

MapFile read_kml(const Text& text) { return KmlReader(text).read(); }

InstanceFormat kml_instance_format() { return {is_kml, read_map_problem<read_kml>}; }

}  // namespace meguri::internal
