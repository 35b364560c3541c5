#pragma once

#include <vector>

#include "directed/arc_graph.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

struct ArcAscent {
  Prices prices;
  std::vector<Arc> nearest;  // With their lengths.
};

/// Moves the graph's prices by Held and Karp's ascent, and finds the α-nearest of its candidates
/// and the tour's arcs. `AlphaNearness` does the work, on a symmetric instance in which each city
/// is an entrance and an exit, joined by a fixed edge.
ArcAscent ascend_on_arcs(const ArcGraph& graph, const Tour& tour, int most_steps,
                         const Deadline& deadline);

}  // namespace meguri::internal
