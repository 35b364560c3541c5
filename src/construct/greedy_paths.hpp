#pragma once

#include <vector>

#include "construct/paths.hpp"
#include "core/random.hpp"
#include "core/search_graph.hpp"

namespace meguri::internal {

/// Quick tours for any instance: the fixed edges, then candidate edges from the cheapest up while
/// they make paths, then the same among the paths' ends until one path is left.
class GreedyPaths {
 public:
  /// The graph must outlive this.
  explicit GreedyPaths(const SearchGraph& graph);

  /// Each edge counts as longer by up to `noise` times its length, so that tours differ.
  Tour build(double noise, Random& random) const;

 private:
  struct Offer {
    Edge edge;
    float cost;
    float length;
  };

  Offer offer(Edge edge) const;
  std::vector<Offer> offers_between_ends(const Paths& paths) const;
  static void take_cheapest(const std::vector<Offer>& offers, double noise, Random& random,
                            Paths& paths);

  const SearchGraph& graph_;
  std::vector<Offer> offers_;
};

}  // namespace meguri::internal
