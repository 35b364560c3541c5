#include "io/itinerary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "core/fleet.hpp"
#include "core/text.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

/// The last city of the chain of fixed edges that begins at `end`, and the number of its cities.
std::pair<City, City> fixed_chain(const Instance& instance, City end) {
  City cities = 1;
  for (City previous = no_city, next = no_city;
       (next = other_link(instance.fixed_links(end), previous)) != no_city; ++cities) {
    previous = std::exchange(end, next);
  }
  return {end, cities};
}

void check_path(const Problem& problem, const Goal& goal) {
  const Instance& instance = problem.instance;
  if (goal.start && goal.start == goal.end && instance.size() > 1) {
    throw InputError("a path cannot begin and end at one city; leave out --open for a cycle");
  }
  if (count(instance.fixed_edges()) == instance.size())
    throw InputError("the fixed edges close a cycle, so there is no open path");
  for (const std::optional<City>& end : {goal.start, goal.end}) {
    if (!end || has_link(instance.fixed_links(*end), no_city)) continue;
    throw InputError(fmt::format("city {} has two fixed edges, so no path can end there",
                                 quoted_text(problem.label(*end))));
  }
  if (!goal.start || !goal.end) return;
  if (const auto [last, cities] = fixed_chain(instance, *goal.start);
      last == goal.end && cities < instance.size()) {
    throw InputError(
        "fixed edges lead from the start to the end without the other cities; choose other ends");
  }
}

void check_salesmen(const Problem& problem, const Goal& goal) {
  if (goal.salesmen >= problem.instance.size()) {
    throw InputError(
        fmt::format("there are more salesmen ({}) than cities besides the depot ({}), and each "
                    "must visit one; lower --salesmen",
                    goal.salesmen, problem.instance.size() - 1));
  }
  if (goal.is_open)
    throw InputError(
        "several salesmen return to their depot, so --salesmen goes with neither --open nor --end");
  if (problem.instance.has_fixed_edges())
    throw InputError(
        "fixed edges cannot be kept with several salesmen; remove the FIXED_EDGES_SECTION");
}

std::optional<std::string> fault_in_visits(const Problem& problem, const Goal& goal,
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

}  // namespace

Goal settled_goal(const Problem& problem, Goal goal) {
  for (const std::optional<City>& city : {goal.start, goal.end}) {
    if (city && (*city < 0 || *city >= problem.instance.size()))
      throw InputError(fmt::format("the instance has no city of index {}", *city));
  }
  if (goal.salesmen < 1) throw InputError("there must be at least one salesman");
  if (!(goal.total_weight >= 0 && goal.total_weight <= 1))
    throw InputError("the weight of the total must be from 0 to 1");
  goal.is_open = goal.is_open || (goal.end && goal.end != goal.start);
  if (!goal.is_open) goal.end.reset();
  if (goal.salesmen > 1) {
    check_salesmen(problem, goal);
    if (!goal.start) goal.start = problem.depot.value_or(0);
  }
  if (goal.is_open) check_path(problem, goal);
  return goal;
}

std::optional<std::string> fault_in(const Problem& problem, const Goal& goal,
                                    const std::vector<Route>& routes) {
  if (count(routes) != goal.salesmen)
    return fmt::format("the number of routes is {}, but that of the salesmen is {}", routes.size(),
                       goal.salesmen);
  if (auto fault = fault_in_visits(problem, goal, routes)) return fault;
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
        goal.is_open ? 0 : problem.ruler.distance(problem.instance, route.back(), route.front());
    for (Position at = 1; at < count(route); ++at) {
      problem.instance.prefetch_ahead(route, at);
      length += problem.ruler.distance(problem.instance, route[at - 1], route[at]);
    }
    Amount visits = 0;
    for (Position at = 1; at < count(route) && !problem.visit_costs.empty(); ++at)
      visits += problem.visit_costs[route[at]];
    tour.length += length;
    tour.costs.push_back(length + visits);
  }
  const Fleet fleet{goal.salesmen, 0, goal.objective, goal.total_weight};
  tour.objective =
      fleet.is_several()
          ? fleet.objective_of(std::vector<double>(tour.costs.begin(), tour.costs.end()))
          : tour.length;
  return tour;
}

std::vector<Route> routes_for(const Goal& goal, Tour tour) {
  if (goal.salesmen > 1) return routes_of(tour, goal.start.value_or(0));
  std::vector<Route> routes;
  routes.push_back(std::move(tour));
  return routes;
}

}  // namespace meguri::internal
