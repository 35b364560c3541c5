#pragma once

#include <optional>
#include <string>
#include <vector>

#include "meguri/options.hpp"
#include "meguri/result.hpp"
#include "model/problem/goal.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Returns a message that says why the routes do not meet the goal, or nothing if they do. The goal
/// must come from `validated_goal`. Forbidden edges pass, since a search may start from them.
std::optional<std::string> why_invalid(const Problem& problem, const Goal& goal,
                                       const std::vector<Route>& routes);

/// Measures the routes in the user's unit. The routes must be valid.
Itinerary itinerary_of(const Problem& problem, const Goal& goal, std::vector<Route> routes);

/// Like `itinerary_of`, but checks the routes first. Throws InvalidTour if they are invalid or
/// use a forbidden edge.
Itinerary verified_itinerary(const Problem& problem, const Goal& goal, std::vector<Route> routes);

/// When the route of this index is back, or has made the last visit of a path. The tour must have
/// arrivals.
Seconds end_of_route(const Problem& problem, const Itinerary& tour, int index);

/// Splits a tour of the problem's cities into one route per salesman.
std::vector<Route> routes_for(const Goal& goal, Tour tour);

/// A length with its unit, its metric and what it was measured from, so that a misreading shows:
/// "1,743.3 km, great circle, from latitude and longitude".
std::string describe_length(const Problem& problem, Amount length);

/// If the costs are times, how long the slowest route takes: "it takes 9 h 18 min with its visits,
/// from 08:00:00 to 17:18:00". Empty if that adds nothing to the length.
std::string describe_day(const Problem& problem, const Itinerary& tour);

}  // namespace meguri::internal
