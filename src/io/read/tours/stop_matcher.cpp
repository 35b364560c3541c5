#include "io/read/tours/tour_readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// How far a place moves when it is rounded to five decimals, with a margin. In degrees.
constexpr double tolerance = 6e-6;

/// Longitudes of 180 and -180, or of 350 and -10, become the same.
Point normal_place(const Point& place) {
  const double longitude = std::remainder(place.y, 360);
  return {place.x + 0.0, longitude == 180 ? -180 : longitude + 0.0};
}

/// The square of a grid that holds the place. Squares are so wide that all within the tolerance of
/// a place lies in the squares of its four corners, whatever the rounding.
std::int64_t square_of(double latitude, double longitude) {
  constexpr std::int64_t squares_per_row = 1 << 26;
  return std::llround(latitude / (4 * tolerance)) * squares_per_row +
         std::llround(longitude / (4 * tolerance));
}

bool is_near(const Point& p, const Point& q) {
  return std::max(std::abs(p.x - q.x), std::abs(p.y - q.y)) <= tolerance;
}

/// XML cannot keep every control character, so none counts.
std::string name_key(std::string_view name) { return printable(composed(trimmed(name))); }

}  // namespace

std::string visit_key(std::string_view cell) {
  const std::optional<double> number = cell.empty() ? 0 : parse_resaved(cell);
  return '\0' + (number ? plain_number(*number + 0.0) : std::string(cell));
}

const Property* StopMatcher::field(const Properties& fields, Role role) const {
  if (!rows_.columns().has(role)) return nullptr;
  const Property* found = find_property(fields, rows_.header()[rows_.columns()[role]]);
  const bool holds_names = rows_.columns()[role] == rows_.columns()[Role::name];
  return found == nullptr && holds_names ? find_property(fields, "name") : found;
}

std::optional<std::string> StopMatcher::identity(const Properties& fields,
                                                 const std::optional<Point>& place) const {
  const Columns& columns = rows_.columns();
  if (columns.has(Role::id)) {
    const Property* id = field(fields, Role::id);
    return id != nullptr ? std::optional(name_key(id->value)) : std::nullopt;
  }
  const Property* name = field(fields, Role::name);
  std::string key = name != nullptr ? name_key(name->value) : "";
  if (place) return fmt::format("{} at {}, {}", key, place->x, place->y);
  for (const Role role : {Role::x, Role::y, Role::z, Role::latitude, Role::longitude}) {
    if (!columns.has(role)) continue;
    const Property* coordinate = field(fields, role);
    if (coordinate == nullptr) return std::nullopt;
    const std::optional<double> number = parse_real(coordinate->value);
    key += role == Role::x || role == Role::latitude ? " at " : ", ";
    key += number ? plain_number(*number + 0.0) : name_key(coordinate->value);
  }
  return key;
}

/// Gives an unvisited city if there is one, and otherwise a visited one for the builder to refuse.
std::optional<City> StopMatcher::take(Index& index, const std::string& key) const {
  const auto found = index.find(key);
  if (found == index.end()) return std::nullopt;
  std::vector<City>& cities = found->second;
  while (cities.size() > 1 && builder_.is_visited(cities.back())) cities.pop_back();
  return cities.back();
}

std::optional<City> StopMatcher::identified(const std::string& key, const Properties& fields,
                                            bool has_place) {
  const Problem& problem = builder_.problem();
  if (!problem.table) {
    const std::optional<CityId> id = parse_integer(key);
    return id ? problem.ids.find(*id) : std::nullopt;
  }
  for (City city = by_identity_.empty() ? problem.instance.size() - 1 : -1; city >= 0; --city) {
    const Cells cells = rows_.row(city);
    Properties row;
    for (const Role role :
         {Role::id, Role::name, Role::x, Role::y, Role::z, Role::latitude, Role::longitude}) {
      const Columns::Index at = rows_.columns()[role];
      if (at != Columns::none) row.push_back({rows_.header()[at], cells[at]});
    }
    const auto place = has_place ? std::optional(normal_place(problem.place(city))) : std::nullopt;
    const std::string own = identity(row, place).value_or("");
    by_identity_[own].push_back(city);
    if (rows_.columns().has(Role::visit_cost))
      by_identity_[own + visit_key(cells[rows_.columns()[Role::visit_cost]])].push_back(city);
  }
  const Property* visit = field(fields, Role::visit_cost);
  const auto same =
      visit != nullptr ? take(by_identity_, key + visit_key(visit->value)) : std::nullopt;
  if (same && !builder_.is_visited(*same)) return same;
  return take(by_identity_, key);
}

std::optional<City> StopMatcher::named(std::string_view name) {
  const Problem& problem = builder_.problem();
  const bool is_indexed = !by_name_.empty() || !problem.table;
  for (const Role role : {Role::name, Role::id}) {
    if (is_indexed || !rows_.columns().has(role)) continue;
    for (City city = problem.instance.size() - 1; city >= 0; --city)
      by_name_[name_key(problem.table->row(city)[rows_.columns()[role]])].push_back(city);
  }
  return take(by_name_, name_key(name));
}

bool StopMatcher::is_name(std::string_view name) { return named(name).has_value(); }

/// Gives the nearest unvisited city within the tolerance, or else a visited one.
std::optional<City> StopMatcher::nearby(const Point& place) {
  const Problem& problem = builder_.problem();
  for (City city = by_square_.empty() ? problem.instance.size() - 1 : -1; city >= 0; --city) {
    const Point own = normal_place(problem.place(city));
    by_square_[square_of(own.x, own.y)].push_back(city);
  }
  std::optional<City> best;
  std::pair<bool, double> best_rank{true, infinity};
  for (const double north : {-tolerance, tolerance}) {
    for (const double east : {-tolerance, tolerance}) {
      const auto square = by_square_.find(square_of(place.x + north, place.y + east));
      if (square == by_square_.end()) continue;
      std::vector<City>& cities = square->second;
      while (cities.size() > 1 && builder_.is_visited(cities.back())) cities.pop_back();
      for (Position at = count(cities) - 1; at >= 0; --at) {
        const City city = cities[at];
        const Point own = normal_place(problem.place(city));
        const std::pair rank{builder_.is_visited(city), squared_distance(own, place)};
        if (!is_near(own, place) || rank >= best_rank) continue;
        if (rank == std::pair{false, 0.0}) return city;
        best = city;
        best_rank = rank;
      }
    }
  }
  return best;
}

void StopMatcher::add(const Properties& fields, const std::optional<Point>& given_place,
                      LineNumber line) {
  const Problem& problem = builder_.problem();
  std::optional<Point> place;
  if (given_place && problem.is_on_globe()) place = normal_place(*given_place);
  const std::optional<std::string> key = identity(fields, place);
  if (!key && !place) {
    const Property* name = field(fields, Role::name);
    if (name != nullptr) return add_named(name->value, line);
    fail_at(builder_.text().name, line,
            given_place ? "this is a tour on the globe, but the instance has no latitudes"
                        : "this stop has neither the id nor the coordinates of a city");
  }
  std::optional<City> city = key ? identified(*key, fields, place.has_value()) : std::nullopt;
  // An id that points far away may be another program's, or that of a city that has moved.
  if (place && !(city && is_near(normal_place(problem.place(*city)), *place))) {
    if (const std::optional<City> near = nearby(*place)) city = near;
  }
  add_found(city,
            place ? fmt::format("city at {}, {}", place->x, place->y)
                  : fmt::format("city {}", quoted_text(trimmed(*key))),
            line);
}

void StopMatcher::add_named(std::string_view name, LineNumber line) {
  add_found(named(name), fmt::format("city {}", quoted_text(name)), line);
}

/// A stop like the very first is the depot again if it begins a route, or if no other city is left
/// for it.
void StopMatcher::add_found(std::optional<City> city, const std::string& description,
                            LineNumber line) {
  if (!first_key_) {
    first_key_ = description;
    first_city_ = city;
  } else if (description == first_key_ && (begins_route_ || !city || builder_.is_visited(*city))) {
    city = first_city_;
  }
  begins_route_ = false;
  if (city) return builder_.add(*city, line);
  builder_.add_unknown(description, line);
}

void StopMatcher::add_return(LineNumber line) {
  if (first_city_) builder_.add(*first_city_, line);
}

void StopMatcher::end_route() {
  builder_.end_route();
  begins_route_ = true;
}

}  // namespace meguri::internal
