#include "io/problem.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {

void Problem::set_points(std::vector<Point> points) {
  const std::vector<Edge> fixed = instance.fixed_edges();
  written = std::move(points);
  RealInstance real = real_instance(written);
  instance = std::move(real.instance);
  ruler = real.ruler;
  for (const Edge& edge : fixed) instance.fix(edge);
}

void Problem::set_places(std::vector<Point> latitudes_and_longitudes) {
  written = std::move(latitudes_and_longitudes);
  RealInstance real = globe_instance(written);
  instance = std::move(real.instance);
  ruler = real.ruler;
}

Point Problem::place(City city) const {
  Point place = written[city];
  if (instance.metric() == Metric::sphere_kilometres)
    place = {geo_degrees(place.x), geo_degrees(place.y)};
  return {place.x, std::remainder(place.y, 360)};
}

std::string Problem::label(City city) const {
  for (const Role role : {Role::name, Role::id}) {
    if (table && table->columns.has(role)) return table->row(city)[table->columns[role]];
  }
  return std::to_string(ids.of(city));
}

City Problem::find(std::string_view id_or_name) const {
  for (const Role role : {Role::id, Role::name}) {
    if (!table || !table->columns.has(role)) continue;
    std::vector<City> found;
    for (City city = 0; city < instance.size(); ++city) {
      if (table->row(city)[table->columns[role]] == id_or_name) found.push_back(city);
    }
    if (found.size() == 1) return found[0];
    if (found.empty()) continue;
    throw InputError(fmt::format("{} cities are called {}; choose one by its number, such as {}",
                                 found.size(), quoted_text(id_or_name), ids.of(found[0])));
  }
  const std::optional<CityId> id = parse_integer(id_or_name);
  if (const std::optional<City> city = id ? ids.find(*id) : std::nullopt) return *city;
  throw InputError(fmt::format("{} has no city {}; give an id or a name such as {}", name,
                               quoted_text(id_or_name), quoted_text(label(0))));
}

}  // namespace meguri::internal
