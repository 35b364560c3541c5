#pragma once

#include "directed/arc_graph.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Improves a directed tour of any size by one descent and then the kicks. The result is never
/// longer than `tour`.
Tour improve_directed(const SearchInstance& instance, Tour tour, double kicks_per_city,
                      Random& random, const Deadline& deadline);

/// Builds a good directed tour: `patched_tour` with these successors and this noise, a descent, and
/// a short try at removing the forbidden arcs that are left.
Tour build_directed(const ArcGraph& graph, const std::vector<City>& successors, double noise,
                    Random& random, const Deadline& deadline);

/// Patches the greedy successors into a tour.
Tour greedy_directed_tour(const ArcGraph& graph, Random& random, const Deadline& deadline);

/// The tour after a descent.
Tour descended(const ArcGraph& graph, Tour tour, const Deadline& deadline);

/// `build_directed` from the successors of the survey's assignment, without noise.
inline Tour first_directed_tour(const ArcGraph& graph, Random& random, const Deadline& deadline) {
  return build_directed(graph, graph.survey().assignment.successors, 0, random, deadline);
}

}  // namespace meguri::internal
