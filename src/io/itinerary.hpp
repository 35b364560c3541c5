#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/problem.hpp"
#include "meguri/options.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

/// The goal with its depot and its openness made plain. Throws InputError if it cannot be met.
Goal settled_goal(const Problem& problem, Goal goal);

/// Why the routes do not meet a settled goal; nothing if they do.
std::optional<std::string> fault_in(const Problem& problem, const Goal& goal,
                                    const std::vector<Route>& routes);

/// Measures sound routes in the user's unit.
Itinerary itinerary_of(const Problem& problem, const Goal& goal, std::vector<Route> routes);

/// A tour of the original cities as its routes.
std::vector<Route> routes_for(const Goal& goal, Tour tour);

}  // namespace meguri::internal
