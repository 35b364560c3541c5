#pragma once

#include <vector>

#include "meguri/options.hpp"
#include "model/problem/problem.hpp"
#include "model/tour.hpp"

namespace meguri::internal {

/// Reverses a path that runs backwards, and rotates a cycle to its start. One tour may stand for
/// the routes of several salesmen. Throws InvalidTour if the routes cannot meet the goal.
std::vector<Route> fitted_routes(const Problem& problem, Goal goal, std::vector<Route> routes);

/// Measures fitted routes, after splitting one tour among several salesmen.
Solution initial_solution(const Problem& problem, const Goal& goal, std::vector<Route> routes);

}  // namespace meguri::internal
