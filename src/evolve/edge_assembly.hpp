#pragma once

#include <optional>
#include <vector>

#include "evolve/ab_cycles.hpp"
#include "evolve/chords.hpp"
#include "evolve/edge_census.hpp"
#include "evolve/individual.hpp"
#include "evolve/subtour_merger.hpp"
#include "geometry/search_graph.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Edge assembly crossover (EAX), after Nagata and Kobayashi, "A Powerful Genetic Algorithm Using
/// Edge Assembly Crossover for the Traveling Salesman Problem". A child is a copy of one parent
/// that takes the other parent's edges along one or more AB-cycles (see `AbCycles`). If that splits
/// the tour, `SubtourMerger` joins the subtours again.
///
/// The paper keeps one child of thirty, the one that gains the most for the diversity it costs.
/// Here diversity, the entropy of the census, has a price. Every child that gains more than the
/// price of the entropy it loses replaces its parent at once, so that few children are wasted.
class EdgeAssembly {
 public:
  /// About how many AB-cycles one crossing tries.
  static constexpr int cycles_per_pair = 120;

  /// `typical_cost`, the cost of a typical edge, is the unit of prices. The graph and the census
  /// must outlive this object.
  EdgeAssembly(const SearchGraph& graph, EdgeCensus& census, double typical_cost);

  /// Improves both parents in place, charging `price` per unit of entropy lost. Returns the number
  /// of children that replaced a parent. At a price of 0 it also tries blocks: several AB-cycles
  /// applied together.
  int cross(Individual& a, Individual& b, double price, Random& random);
  /// Improves only the first parent, at a price of 0, with the AB-cycles of one pass over all
  /// cities.
  void take_best_of(Individual& a, Individual& b, Random& random, const Deadline& deadline);

 private:
  int try_cycles(Random& random);
  bool try_cycle(int cycle);
  bool try_block_around(int cycle, Random& random);
  int try_chords(int cycle);

  /// The parent, 0 or 1, that the cycle shortens. A cycle that lengthens one shortens the other.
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
  bool improves_both_ = true;
  std::vector<Length> gains_;   // Of each cycle, for the first parent.
  std::vector<bool> is_taken_;  // Whether each cycle has been applied.
  std::vector<int> block_cycles_;
  EdgeExchange block_;
  EdgeExchange child_;
};

}  // namespace meguri::internal
