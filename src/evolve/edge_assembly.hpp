#pragma once

#include <optional>
#include <vector>

#include "core/random.hpp"
#include "core/search_graph.hpp"
#include "evolve/ab_cycles.hpp"
#include "evolve/chords.hpp"
#include "evolve/edge_census.hpp"
#include "evolve/individual.hpp"
#include "evolve/subtour_merger.hpp"

namespace meguri::internal {

/// Edge assembly crossover, after Nagata and Kobayashi, "A Powerful Genetic Algorithm Using Edge
/// Assembly Crossover for the Traveling Salesman Problem". A child is one parent with AB-cycles
/// taken over from the other.
///
/// The paper keeps one child of thirty, the one that gains the most for the diversity it costs.
/// Here diversity has a price, and every child that gains more than it costs replaces its parent at
/// once, so that few children are made in vain.
class EdgeAssembly {
 public:
  /// About how many AB-cycles one crossing tries.
  static constexpr int cycles_per_pair = 60;

  /// Prices are parts of `typical_cost`. The graph and the census must outlive this.
  EdgeAssembly(const SearchGraph& graph, EdgeCensus& census, double typical_cost);

  /// Improves both parents, at `price` for a unit of entropy, and returns the number of children
  /// that replaced one. When diversity is free it also tries blocks of several cycles.
  int cross(const Parents& parents, double price, Random& random);

 private:
  bool try_cycle(int cycle);
  bool try_block_around(int cycle, Random& random);
  int try_chords(int cycle);

  /// A cycle that would lengthen one parent shortens the other.
  int gainer_of(int cycle) const { return gains_[cycle] < 0 ? 1 : 0; }
  Length gain_of(int cycle, int parent) const {
    return parent == 0 ? gains_[cycle] : -gains_[cycle];
  }
  void take_over(int cycle, int parent, EdgeExchange& exchange) const;
  std::optional<int> choose_bridging_cycle(int parent, Random& random) const;
  bool replace_if_worthwhile(Individual& parent);

  const SearchGraph& graph_;
  EdgeCensus& census_;
  double typical_cost_;
  AbCycles cycles_;
  Chords chords_;
  SubtourMerger merger_;

  Parents parents_{};
  double price_ = 0;
  std::vector<Length> gains_;  // Of each cycle, for the first parent.
  std::vector<bool> is_taken_;
  std::vector<int> block_cycles_;
  EdgeExchange block_;
  EdgeExchange child_;
};

}  // namespace meguri::internal
