#pragma once

#include <span>
#include <vector>

#include "bound/bound_graph.hpp"

namespace meguri::internal {

/// A change of the penalties, and what the bound gains if the tree stays as it is.
struct Tilt {
  std::vector<double> changes;
  double gain = 0;
};

/// Cities along a road need penalties that fall steadily toward its dead end, until a second edge
/// leads back. Steps would pass that slope on by one node at a time, so this sets it all at once.
///
/// If the `mean_excess` of the nodes beyond a tree edge sums to -1, that edge has been their only
/// one in all recent trees. Their penalties then fall by `part` of the edge's length, less the
/// slope that it has already. That may overshoot, so a proof has to judge the result.
Tilt tilt_dead_ends(const BoundGraph& graph, std::span<const WeightedEdge> tree,
                    std::span<const double> penalties, std::span<const double> mean_excess,
                    double part);

}  // namespace meguri::internal
