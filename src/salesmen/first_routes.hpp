#pragma once

#include "model/fleet.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Cuts a tour of all cities, starting at the depot, into the fleet's routes. Minimises the highest
/// route cost, or the total length if the objective is `total`. The cuts are optimal under the
/// triangle inequality. If edges are forbidden, the cuts leave the fewest of them. If the deadline
/// passes, the routes are less even.
Tour split_tour(const SearchInstance& instance, const Fleet& fleet, Tour tour,
                const Deadline& deadline = Deadline());

/// Divides the cities by their angle at the depot into one wedge per salesman, builds a route
/// through each, and moves the borders until the routes cost about the same. With many cities per
/// salesman this beats any split of one tour, where each route needs two long edges to and from the
/// depot. The instance must have coordinates.
Solution wedge_routes(const SearchInstance& instance, const Fleet& fleet, Random& random,
                      const Deadline& deadline);

}  // namespace meguri::internal
