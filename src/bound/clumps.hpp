#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bound/bound_graph.hpp"

namespace meguri::internal {

/// Clumps are nested sets of nodes whose penalties move together.
///
/// A cluster with one tree edge to the rest needs a second, and so all of its penalties must fall
/// by about its distance from the rest. Steps of single nodes would take very long over that. The
/// clumps are the sets that Kruskal's algorithm forms. A clump's moat is how much heavier than its
/// own edges the edge is that joins it to another set, and its step is in proportion to the moat.
class Clumps {
 public:
  Clumps() = default;
  /// The `tree` is sorted by weight. Ties leave many clumps without a moat, so each doubling of a
  /// clump's size also counts as a moat, of `doubling_moat` times its nodes' mean spacing.
  Clumps(const BoundGraph& graph, std::span<const WeightedEdge> tree,
         std::span<const float> spacings, double doubling_moat);

  /// Moves each clump by `size` times its moat and the sum of its nodes' `directions`.
  void move(std::span<const float> directions, double size, std::span<double> penalties);

 private:
  using ClumpIndex = std::int32_t;

  struct Clump {
    ClumpIndex parent = 0;  // A later clump. The last holds all nodes, and never moves.
    float moat = 0;
  };

  /// In a directed graph a cluster needs an arc out and an arc in, so the nodes that arcs leave
  /// move apart from those that they enter.
  int sides_ = 1;
  std::vector<ClumpIndex> clump_of_;  // By node: the smallest clump that holds it.
  std::vector<Clump> clumps_;
  std::vector<double> sums_;
};

}  // namespace meguri::internal
