#pragma once

#include <optional>
#include <vector>

#include "meguri/options.hpp"
#include "model/costs/costs.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Gives the problem the costs of the shortest paths through `roads`, where city i is at the node
/// `nodes[i]`. No cost may be negative, and the problem must be able to label its cities.
///
/// Few cities get a matrix. Of many, the search knows only the paths from each to its nearest, and
/// those of one tour; the problem's units find any other on demand. Throws InputError if, among
/// many, one cannot reach another.
void set_path_costs(Problem& problem, const CostGraph& roads, std::vector<City> nodes);

/// Where the search knows only some paths: to how many of its nearest it knows each city's.
City nearest_paths_listed(City cities);

/// If the search knows only some paths, it may not find a tour of those by itself. Returns one for
/// it to start from, with the goal's ends, or else no route.
std::vector<Route> first_routes_of_paths(const Problem& problem, const Goal& goal);

/// If the search knows only some paths, returns the problem with those added that a run needs: from
/// and to the goal's depot or ends, and along the initial routes.
std::optional<Problem> with_paths_for(const Problem& problem, const Goal& goal,
                                      const std::vector<Route>& routes);

}  // namespace meguri::internal
