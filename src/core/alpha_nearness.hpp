#pragma once

#include <span>
#include <vector>

#include "core/deadline.hpp"
#include "core/search_graph.hpp"
#include "core/spanning_tree.hpp"

namespace meguri::internal {

/// Held and Karp's penalties, and Helsgaun's α-nearness under them. A subgradient ascent penalises
/// the cities with more than two edges in the minimum spanning tree until the tree is nearly a
/// tour. An edge's α is then how much costlier a tree must be to hold it; good tours consist of
/// edges with small α.
class AlphaNearness {
 public:
  /// Looks only at the edges of `pool`, which has no penalties, and of `tour`, which connects them.
  AlphaNearness(const SearchGraph& pool, const Tour& tour, int steps, const Deadline& deadline);

  /// The penalised graph with the `width` α-nearest candidates; at most as wide as the pool.
  SearchGraph graph(int width) const;

 private:
  void collect_edges(const Tour& tour);
  void ascend(SpanningTrees& trees, int steps, const Deadline& deadline);
  void weigh_edges();
  void measure_alphas(std::span<const EdgeIndex> tree);

  const SearchGraph& pool_;
  Length scale_ = 1;
  std::vector<Edge> edges_;
  std::vector<float> lengths_;
  std::vector<float> weights_;
  std::vector<float> alphas_;
  std::vector<float> penalties_;
};

}  // namespace meguri::internal
