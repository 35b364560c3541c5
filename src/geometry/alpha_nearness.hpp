#pragma once

#include <span>
#include <vector>

#include "geometry/search_graph.hpp"
#include "geometry/spanning_tree.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

struct AscentOptions {
  int steps = 0;
  double stride = 1;  // Scales the first steps.
  /// Whether most steps use only the edges that seem near the tree. That is quicker, but fails
  /// where the penalties have far to go.
  bool narrows = true;
  bool adapts_steps = false;   // Whether each city's step follows how steadily it moves.
  bool shifts_clumps = false;  // See `ClumpShifts`.
};

/// Computes Held and Karp's city penalties and, under them, Helsgaun's α-nearness of edges.
///
/// A subgradient ascent raises the penalty of cities with more than two edges in the minimum
/// spanning tree, and lowers that of leaves, until the tree is nearly a tour. An edge's α is then
/// how much costlier the tree becomes if it must contain that edge. Good tours consist of edges
/// with small α, so those make the best candidates.
class AlphaNearness {
 public:
  /// Runs the ascent on `cities` alone. The graph consists of the edges among
  /// those cities in `pool`, which must have no penalties, and in `tour`, which keeps the graph
  /// connected. Where the tour leaves the cities, a fixed edge stands for the part outside.
  AlphaNearness(const SearchGraph& pool, const Tour& tour, std::span<const City> cities,
                const AscentOptions& options, const Deadline& deadline);

  /// The penalties in units of length, in the order of `cities`.
  const std::vector<float>& penalties() const { return penalties_; }
  /// The `width` α-nearest neighbours of each city, nearest first, in the order of `cities`. A list
  /// is sure to be full if `width` of the city's candidates in the pool are among `cities`; unused
  /// entries are `no_city`.
  NeighbourLists neighbours(int width) const;
  /// The edges that have any support to speak of.
  std::vector<SupportedEdge> supported_edges() const;

 private:
  struct Graph {
    std::vector<Edge> edges;  // Their ends are indices into `cities_`.
    std::vector<float> lengths;
    std::vector<EdgeIndex> origins;  // Each edge's index in `all_`.
  };

  void collect_edges(const Tour& tour);
  void ascend(SpanningTrees& trees, const AscentOptions& options, const Deadline& deadline);
  void weigh(const Graph& graph);
  template <class StepOf>
  Graph edges_within_reach(SpanningTrees& trees, const StepOf& step_of);
  void measure_alphas(std::span<const EdgeIndex> tree);

  const SearchGraph& pool_;
  std::span<const City> cities_;
  Graph all_;
  std::vector<float> weights_;  // Each edge's length plus the penalties of its ends.
  std::vector<float> alphas_;
  std::vector<float> supports_;
  std::vector<float> penalties_;
};

/// Rounds the penalties of all cities to integers, at the finest scale at which no tour's cost
/// overflows. Returns no penalties if there is no such scale.
Penalties integer_penalties(const SearchInstance& instance, const Tour& tour,
                            std::span<const float> penalties);

}  // namespace meguri::internal
