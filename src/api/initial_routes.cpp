#include "api/initial_routes.hpp"

#include <algorithm>

#include "meguri/error.hpp"
#include "model/fleet.hpp"
#include "model/problem/itinerary.hpp"
#include "salesmen/first_routes.hpp"

namespace meguri::internal {
namespace {

void require_fit(const Problem& problem, const Goal& goal, const std::vector<Route>& routes) {
  if (const auto fault = why_invalid(problem, goal, routes))
    throw InvalidTour("the initial tour does not fit: " + *fault);
}

}  // namespace

std::vector<Route> fitted_routes(const Problem& problem, Goal goal, std::vector<Route> routes) {
  if (routes.size() == 1) {
    require_fit(problem, {.is_open = goal.is_open}, routes);
    Route& route = routes[0];
    if (goal.is_open && !problem.instance.is_directed() &&
        (route.back() == goal.start || route.front() == goal.end))
      std::ranges::reverse(route);
    if (!goal.is_open && goal.start) start_at(route, *goal.start);
    goal.salesmen = 1;
  }
  if (!routes.empty()) require_fit(problem, goal, routes);
  return routes;
}

Solution initial_solution(const Problem& problem, const Goal& goal, std::vector<Route> routes) {
  if (count(routes) < goal.salesmen) {
    Fleet fleet{goal.salesmen, routes[0][0], goal.objective, goal.total_weight,
                scaled_visit_costs(problem)};
    fleet.charge_visits(problem.instance.base(), problem.instance.size());
    routes = routes_of(split_tour(problem.instance, fleet, routes[0]), fleet.depot);
  }
  Solution solution = with_length(problem.instance, concatenated(routes));
  if (goal.is_open && solution.tour.size() > 1)
    solution.length -= problem.instance.distance(solution.tour.back(), solution.tour.front());
  solution.length += problem.instance.base() * (count(solution.tour) - (goal.is_open ? 1 : 0));
  return solution;
}

}  // namespace meguri::internal
