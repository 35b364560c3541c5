#include "model/problem/itinerary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "meguri/error.hpp"
#include "model/fleet.hpp"
#include "model/problem/cost_unit.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::optional<std::string> why_visits_invalid(const Problem& problem, const Goal& goal,
                                              const std::vector<Route>& routes) {
  const auto shown = [&](City city) { return printable(problem.label(city)); };
  std::vector<bool> visited(problem.instance.size());
  for (int index = 0; index < count(routes); ++index) {
    const Route& route = routes[index];
    if (goal.salesmen > 1 && route.size() < 2)
      return fmt::format("route {} visits no city", index + 1);
    if (goal.salesmen > 1 && route[0] != goal.start)
      return fmt::format("route {} does not begin at the depot, city {}", index + 1,
                         shown(*goal.start));
    for (const City city : std::span(route).subspan(index > 0 ? 1 : 0)) {
      if (city < 0 || city >= count(visited))
        return fmt::format("the instance has no city of index {}", city);
      if (visited[city]) return fmt::format("city {} is visited twice", shown(city));
      visited[city] = true;
    }
  }
  const auto missed = std::find(visited.begin(), visited.end(), false);
  if (missed == visited.end()) return std::nullopt;
  return fmt::format("the tour visits {} of {} cities; city {} is missing",
                     std::count(visited.begin(), visited.end(), true), visited.size(),
                     shown(static_cast<City>(missed - visited.begin())));
}

std::optional<std::string> why_edges_forbidden(const Problem& problem, const Goal& goal,
                                               const std::vector<Route>& routes) {
  if (problem.paths) return std::nullopt;  // A path joins even the pairs that the search lacks.
  for (const Route& route : routes) {
    const std::optional<Edge> edge = forbidden_edge_in(problem.instance, route, goal.is_open);
    if (!edge) continue;
    for (const Edge& fixed : problem.fixed_arcs) {
      if (fixed.a != edge->a && fixed.b != edge->b) continue;
      return fmt::format("the tour lacks the fixed edge from {} to {}", problem.ids.of(fixed.a),
                         problem.ids.of(fixed.b));
    }
    return fmt::format("the tour goes from {} to {}, but that edge is forbidden",
                       printable(problem.label(edge->a)), printable(problem.label(edge->b)));
  }
  return std::nullopt;
}

std::vector<Seconds> arrivals_on(const Problem& problem, const Route& route, Seconds departure) {
  const Seconds unit = seconds_in(unit_of(problem)).value_or(1);
  std::vector<Seconds> arrivals{departure};
  Amount spent = 0;
  for (Position at = 1; at < count(route); ++at) {
    spent += problem.units.distance(problem.instance, route[at - 1], route[at]);
    arrivals.push_back(static_cast<Seconds>(departure + spent * unit));
    if (!problem.visit_costs.empty()) spent += problem.visit_costs[route[at]];
  }
  return arrivals;
}

}  // namespace

std::optional<std::string> why_invalid(const Problem& problem, const Goal& goal,
                                       const std::vector<Route>& routes) {
  if (count(routes) != goal.salesmen)
    return fmt::format("the number of routes is {}, but that of the salesmen is {}", routes.size(),
                       goal.salesmen);
  if (auto fault = why_visits_invalid(problem, goal, routes)) return fault;
  const Route& route = routes[0];
  if (goal.start && route.front() != goal.start)
    return fmt::format("the tour does not begin at city {}", printable(problem.label(*goal.start)));
  if (goal.end && route.back() != goal.end)
    return fmt::format("the path does not end at city {}", printable(problem.label(*goal.end)));
  std::optional<Edge> edge = missing_fixed_edge(problem.instance, route);
  if (goal.is_open && route.size() > 2 && problem.instance.is_fixed(route.front(), route.back()))
    edge = {route.front(), route.back()};
  if (!edge) return std::nullopt;
  return fmt::format("the tour lacks the fixed edge between {} and {}", problem.ids.of(edge->a),
                     problem.ids.of(edge->b));
}

Itinerary itinerary_of(const Problem& problem, const Goal& goal, std::vector<Route> routes) {
  Itinerary tour{std::move(routes), goal.is_open};
  for (const Route& route : tour.routes) {
    Amount length =
        goal.is_open ? 0 : problem.units.distance(problem.instance, route.back(), route.front());
    for (Position at = 1; at < count(route); ++at) {
      problem.instance.prefetch_ahead(route, at);
      length += problem.units.distance(problem.instance, route[at - 1], route[at]);
    }
    Amount visits = 0;
    for (Position at = 1; at < count(route) && !problem.visit_costs.empty(); ++at)
      visits += problem.visit_costs[route[at]];
    tour.length += length;
    tour.costs.push_back(length + visits);
    if (goal.departure) tour.arrivals.push_back(arrivals_on(problem, route, *goal.departure));
  }
  const Fleet fleet{goal.salesmen, 0, goal.objective, goal.total_weight};
  tour.objective =
      fleet.is_several()
          ? fleet.objective_of(std::vector<double>(tour.costs.begin(), tour.costs.end()))
          : tour.length;
  return tour;
}

Itinerary verified_itinerary(const Problem& problem, const Goal& goal, std::vector<Route> routes) {
  if (const auto fault = why_invalid(problem, goal, routes)) throw InvalidTour(*fault);
  if (const auto fault = why_edges_forbidden(problem, goal, routes)) throw InvalidTour(*fault);
  return itinerary_of(problem, goal, std::move(routes));
}

Seconds end_of_route(const Problem& problem, const Itinerary& tour, int index) {
  const Seconds unit = seconds_in(unit_of(problem)).value_or(1);
  return static_cast<Seconds>(tour.arrivals[index][0] + tour.costs[index] * unit);
}

std::vector<Route> routes_for(const Goal& goal, Tour tour) {
  if (goal.salesmen > 1) return routes_of(tour, goal.start.value_or(0));
  std::vector<Route> routes;
  routes.push_back(std::move(tour));
  return routes;
}

}  // namespace meguri::internal
