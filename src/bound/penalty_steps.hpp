#pragma once

#include <span>
#include <vector>

#include "bound/clumps.hpp"

namespace meguri::internal {

/// The penalties of an ascent in units of length, and the way that they follow its trees. A step's
/// `size` is a fraction of each node's spacing and of each clump's moat.
class PenaltySteps {
 public:
  /// The graph must outlive this object.
  PenaltySteps(const BoundGraph& graph, std::vector<double> penalties, std::vector<float> spacings);

  const std::vector<double>& penalties() const { return penalties_; }

  /// Takes new clumps, for steps of about this size, from a tree that is sorted by weight.
  void renew_clumps(std::span<const WeightedEdge> tree, double size);
  /// Raises the penalties of nodes with an excess of edges, and lowers those of leaves.
  void step(std::span<const int> excess_degrees, double size);
  void shift(std::span<const double> changes);
  /// For each node, the α up to which its edges may enter a tree in steps of this size.
  std::vector<Weight> reach(double size) const;

 private:
  const BoundGraph& graph_;
  std::vector<double> penalties_;
  std::vector<float> spacings_;
  std::vector<float> directions_;  // The excess degrees, smoothed over the last few steps.
  Clumps clumps_;
};

/// A node's spacing is the scale on which its penalty changes its edges. This finds those of the
/// nodes in the slice from their lightest edges, which are listed node by node, the lightest first.
std::vector<float> spacings_of(const BoundGraph& graph, std::span<const double> penalties,
                               Slice nodes, std::span<const Edge> lightest);

/// Converts lengths to the nearest weights that penalties can have.
std::vector<Weight> to_weights(const BoundGraph& graph, std::span<const double> lengths);

}  // namespace meguri::internal
