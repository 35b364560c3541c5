#pragma once

#include <string>
#include <vector>

#include "meguri/options.hpp"
#include "model/costs/costs.hpp"
#include "model/problem/problem.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Gives the problem the costs of the shortest paths through `roads`, where city i is at the node
/// `nodes[i]`. No cost may be negative, and the problem must be able to label its cities. `labels`
/// has the user's name for each node, or is empty if the nodes are the cities.
///
/// Only a small problem gets its matrix at once. Any other `awaits_paths`: its units find a path on
/// demand, and a search needs `path_instance`. Throws InputError if, among many cities, one cannot
/// reach another.
void set_path_costs(Problem& problem, const CostGraph& roads, const std::vector<City>& nodes,
                    std::vector<std::string> labels = {});

/// What a search for the goal works on, if the problem `awaits_paths`. That is a matrix if a part
/// of `time` is enough to find it, and otherwise a `PathTable` that lists the legs of the routes
/// too. If `time` is infinite and the deadline does not pass, the result is always the same.
RealInstance path_instance(const Problem& problem, const Goal& goal,
                           const std::vector<Route>& routes, Seconds time,
                           const Deadline& deadline);

struct DistanceCounts {
  double weights = 0;
  double arcs = 0;
};

/// About the most that `path_instance` and its copies hold, for so many cities.
DistanceCounts most_of_path_instance(City cities);

/// About how long it takes to find the paths of a good tour, beyond what any tour takes to measure.
Seconds time_to_measure_paths(const Problem& problem);

}  // namespace meguri::internal
