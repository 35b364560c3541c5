#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bound/crew.hpp"
#include "bound/edge_search.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// What a look at all pairs of nodes has shown.
struct Proof {
  /// No tour's scaled length is less. Nothing if the proof was cut short too early.
  std::optional<WeightSum> bound{};
  bool is_cut_short = false;
  /// Whether the allowed edges hold no 1-tree, and so no tour.
  bool has_no_tour = false;
  /// The edges of this rank's nodes that are in the tree or nearest to entering it.
  std::vector<Edge> near_edges{};
  /// The spanning tree, from the lightest edge to the heaviest.
  std::vector<WeightedEdge> tree{};
};

/// Proves bounds. Everything here is in integers and over all pairs of nodes, so a bound is valid
/// whatever the penalties are and however they were found.
class ExactTrees {
 public:
  /// This rank searches from the nodes in `own`. The graph and the crew must outlive this object.
  ExactTrees(const BoundGraph& graph, const Crew& crew, Slice own);

  /// Finds each node's lightest edges. The bound is that a tour has two edges at each node, and it
  /// is there even if the deadline passes. The proof has no tree.
  Proof prove_by_neighbours(std::span<const Weight> penalties, const Deadline& deadline);

  /// Finds the minimum 1-tree under the penalties, by mending `guess`, a forest with all the fixed
  /// edges but the root's. The near edges are those whose α is below the `reach` of their node.
  Proof prove_by_tree(std::span<const Weight> penalties, std::span<const Edge> guess,
                      std::span<const Weight> reach, const Deadline& deadline);

 private:
  struct Pass;

  Forest forest_of(std::span<const Weight> penalties, std::span<const Edge> edges) const;
  Pass search_all(std::vector<City>& pending, const Forest& forest, std::span<const Weight> reach,
                  const Deadline& deadline);
  std::optional<WeightSum> weight_beside_tree(std::span<const Weight> penalties) const;
  std::vector<City> own_free_nodes() const;
  void keep_near(City node, const BestEdges& best);
  std::vector<Edge> near_edges(std::span<const WeightedEdge> tree) const;

  const BoundGraph& graph_;
  const Crew& crew_;
  Slice own_;
  EdgeSearch search_;
  std::vector<std::array<City, BestEdges::capacity>> near_;  // Of each own node; ends in `no_city`.
};

}  // namespace meguri::internal
