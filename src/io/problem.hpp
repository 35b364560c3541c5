#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/instance.hpp"
#include "core/ruler.hpp"
#include "io/city_ids.hpp"
#include "io/limits.hpp"
#include "io/table.hpp"

namespace meguri::internal {

/// An instance as a file gave it.
struct Problem {
  std::string name;
  std::filesystem::path source;
  Instance instance;
  Ruler ruler;
  CityIds ids;
  /// The coordinates as written, unless they are the instance's own points or there are none.
  std::vector<Point> written;
  std::vector<double> visit_costs;  // In the user's unit; empty for none.
  std::optional<City> depot;
  std::shared_ptr<const Table> table;  // The user's rows, if the file was a table.
  std::vector<std::string> notes;

  const std::vector<Point>& coordinates() const {
    return written.empty() ? instance.points() : written;
  }

  /// Makes the distances unrounded Euclidean ones between these, or great circles.
  void set_points(std::vector<Point> points);
  void set_places(std::vector<Point> latitudes_and_longitudes);

  bool is_on_globe() const { return is_spherical(instance.metric()); }
  /// Latitude and longitude in decimal degrees, the latter within 180 of 0.
  Point place(City city) const;

  /// The city's name, or else its id.
  std::string label(City city) const;
  /// Throws InputError.
  City find(std::string_view id_or_name) const;
};

}  // namespace meguri::internal
