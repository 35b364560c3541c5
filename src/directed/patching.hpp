#pragma once

#include <vector>

#include "directed/arc_graph.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Takes candidate arcs, cheapest first, where they join two paths. Each cost is first raised by a
/// random amount of up to `noise`. Returns the successors, with `no_city` at the ends of paths.
///
/// The `legs` are taken first, and the paths that have them are joined into a cycle in their order.
std::vector<City> greedy_successors(const ArcGraph& graph, double noise, Random& random,
                                    const std::vector<Edge>& legs = {});

/// Makes a tour from the cycles of an assignment, after Karp, "A Patching Algorithm for
/// the Nonsymmetric Traveling-Salesman Problem". The smallest cycle is joined to another by the
/// cheapest exchange of two successors, until one is left. Each exchange's cost is raised by a
/// random amount of up to `noise`, so that tours differ. The tour may have forbidden arcs.
Tour patched_tour(const ArcGraph& graph, const std::vector<City>& successors, double noise,
                  Random& random, const Deadline& deadline);

}  // namespace meguri::internal
