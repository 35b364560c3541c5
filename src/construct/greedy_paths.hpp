#pragma once

#include <functional>
#include <vector>

#include "construct/paths.hpp"
#include "geometry/search_graph.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Builds fast greedy tours for any instance. It starts from the fixed edges and adds candidate
/// edges, cheapest first, where they join two paths. It then repeats this with edges between nearby
/// path ends, until one path is left.
class GreedyPaths {
 public:
  /// The graph must outlive this object.
  explicit GreedyPaths(const SearchGraph& graph);
  /// Takes these edges in place of the candidates. The more support one has, the earlier it comes.
  GreedyPaths(const SearchGraph& graph, const std::vector<SupportedEdge>& edges);

  /// Adds a random amount, up to `noise` times its length, to each candidate edge's cost, so that
  /// tours differ. Once the deadline has passed, paths are joined without a search for near ends.
  Tour build(double noise, Random& random, const Deadline& deadline = Deadline()) const;
  /// The same, but the `legs` are taken before any candidate, and the paths are joined by a
  /// Lin-Kernighan descent on their ends. Those are too far apart to be each other's candidates, so
  /// a descent on the whole tour could not make these moves. For the same reason, edges that leap
  /// between groups of points are left to that search, which also kicks near the longest. That is
  /// not done if the groups have only a few points each.
  Tour build_with_search(double noise, const std::vector<Edge>& legs, Random& random,
                         const Deadline& deadline) const;

 private:
  struct CostedEdge {
    Edge edge;
    float cost;
    float length;
  };

  using EdgeTest = std::function<bool(Edge)>;

  CostedEdge costed(Edge edge) const;
  Paths first_paths(const std::vector<CostedEdge>& edges, double noise,
                    const std::vector<Edge>& legs, Random& random) const;
  Tour join(Paths paths, double noise, const EdgeTest& is_kicked, Random& random,
            const Deadline& deadline) const;
  void join_by_search(Paths& paths, const EdgeTest& is_kicked, Random& random,
                      const Deadline& deadline) const;
  Tour join_greedily(Paths& paths, double noise, Random& random, const Deadline& deadline) const;
  std::vector<CostedEdge> edges_between_ends(const Paths& paths, const Deadline& deadline) const;
  static void take_cheapest(const std::vector<CostedEdge>& edges, double noise, Random& random,
                            Paths& paths);

  const SearchGraph& graph_;
  std::vector<CostedEdge> edges_;
};

/// Has a few nearest neighbours as the candidates.
SearchGraph greedy_graph(const SearchInstance& instance, const Deadline& deadline);

/// Returns the `GreedyPaths` tour of the `greedy_graph`, without noise. Only with points are the
/// paths joined by a search, since there its time is sure to be short.
Tour greedy_tour_on_candidates(const SearchInstance& instance, Random& random,
                               const Deadline& deadline);

struct GreedyLkOptions {
  int candidates = 6;
  int per_quadrant = 1;
  int depth = 10;
  double kicks_per_city = 0;
};

/// A greedy tour after a Lin-Kernighan descent and any kicks. All use one set of candidates, so on
/// evenly spread cities this costs hardly more than a descent alone. It keeps the fixed edges.
Tour greedy_lk_tour(const SearchInstance& instance, const GreedyLkOptions& options, Random& random,
                    const Deadline& deadline);

}  // namespace meguri::internal
