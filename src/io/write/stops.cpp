#include "io/write/stops.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_set>

#include "io/markup/markup.hpp"
#include "model/problem/cost_unit.hpp"
#include "model/problem/itinerary.hpp"
#include "support/text.hpp"

namespace meguri::internal {

void for_each_stop(const Problem& problem, const Itinerary& tour,
                   const std::function<void(const Stop&)>& visit) {
  Stop stop;
  for (const Route& route : tour.routes) {
    ++stop.route;
    stop.distance = 0;
    for (Position at = 0; at < count(route); ++at, stop.distance += stop.leg) {
      const City next = at + 1 < count(route) ? route[at + 1] : tour.is_open ? route[at] : route[0];
      stop.city = route[at];
      stop.leg = problem.units.distance(problem.instance, stop.city, next);
      if (!tour.arrivals.empty()) stop.arrival = tour.arrivals[stop.route - 1][at];
      ++stop.order;
      visit(stop);
    }
  }
}

std::vector<Polyline> route_lines(const Problem& problem, const Itinerary& tour, int route) {
  Route cities = tour.routes[route - 1];
  if (!tour.is_open || cities.size() == 1) cities.push_back(cities[0]);
  return split_at_antimeridian(problem, cities);
}

std::string route_title(const Problem& problem, const Itinerary& tour, int route) {
  return tour.routes.size() > 1 ? fmt::format("{}, route {}", problem.name, route) : problem.name;
}

std::string json_end(const Problem& problem, const Itinerary& tour, int index) {
  if (tour.arrivals.empty()) return "";
  return fmt::format(R"(,"end":"{}")", format_clock(end_of_route(problem, tour, index)));
}

StopFields::StopFields(const Problem& problem, const Itinerary& tour)
    : problem_(problem), rows_(problem), types_(rows_.header().size(), Type::text) {
  std::unordered_set<std::string> taken;
  for (std::string name : rows_.header()) {
    while (!taken.insert(name).second) name += fmt::format("_{}", names_.size() + 1);
    names_.push_back(name);
  }
  for (int at = 0; problem.table && at < count(problem.table->literal_columns); ++at) {
    if (problem.table->literal_columns[at]) types_[at] = Type::literal;
  }
  for (const Role role : numeric_roles) {
    if (columns().has(role)) types_[columns()[role]] = Type::number;
  }
  for (const char* added : {"order", "route", "leg", "distance"}) {
    names_.push_back(rows_.free_name(added));
    types_.push_back(Type::literal);
  }
  if (!tour.arrivals.empty()) {
    names_.push_back(rows_.free_name("arrival"));
    types_.push_back(Type::text);
  }
  for (const std::string& name : names_) json_keys_.push_back(json_string(name) + ':');
}

bool StopFields::is_coordinate(int field) const {
  return std::ranges::any_of(std::array{Role::x, Role::y, Role::latitude, Role::longitude},
                             [&](Role role) { return columns()[role] == field; });
}

Cells StopFields::values(const Stop& stop) const {
  Cells cells = rows_.row(stop.city);
  cells.insert(cells.end(), {std::to_string(stop.order), std::to_string(stop.route),
                             format_amount(stop.leg), format_amount(stop.distance)});
  if (stop.arrival) cells.push_back(format_clock(*stop.arrival));
  return cells;
}

std::string StopFields::label(const Stop& stop, const Cells& values) const {
  for (const Role role : {Role::name, Role::id}) {
    if (columns().has(role)) return values[columns()[role]];
  }
  return std::to_string(problem_.ids.of(stop.city));
}

std::string StopFields::json_object(const Stop& stop) const {
  const Cells cells = values(stop);
  std::string object = "{";
  for (int at = 0; at < count(cells); ++at) {
    const std::string& cell = cells[at];
    const std::optional<double> number =
        types_[at] == Type::number ? parse_real(cell) : std::nullopt;
    object.append(at > 0 ? "," : "").append(json_keys_[at]);
    if (number) {
      object += json_number(*number);
    } else if (cell.empty() && types_[at] != Type::text) {
      object += types_[at] == Type::number ? "0.0" : "null";
    } else {
      object += types_[at] == Type::literal ? cell : json_string(cell);
    }
  }
  return object + '}';
}

}  // namespace meguri::internal
