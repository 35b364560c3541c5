#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "meguri/result.hpp"
#include "model/problem/problem.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// A visit to a city: one row of a CSV tour, or one point of a map.
struct Stop {
  City city = no_city;
  int route = 0;           // Numbered from 1.
  std::int64_t order = 0;  // Numbered from 1, across all routes.
  Amount leg = 0;          // To the next stop. The last leg closes the route, or is 0 on a path.
  Amount distance = 0;     // From the start of the route to this stop.
};

/// Calls `visit` for each stop of each route in order, with lengths in the user's unit.
void for_each_stop(const Problem& problem, const Itinerary& tour,
                   const std::function<void(const Stop&)>& visit);

/// What a map calls a route, numbered from 1: the problem's name, with the number if there are
/// several.
std::string route_title(const Problem& problem, const Itinerary& tour, int route);

}  // namespace meguri::internal
