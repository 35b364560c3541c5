#pragma once

#include <optional>
#include <vector>

#include "evolve/ab_cycles.hpp"
#include "evolve/chords.hpp"
#include "evolve/edge_catalogue.hpp"
#include "evolve/edge_census.hpp"
#include "evolve/individual.hpp"
#include "evolve/subtour_merger.hpp"
#include "evolve/window_sweep.hpp"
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
  /// `typical_cost`, the cost of a typical edge, is the unit of prices. The graph and the census
  /// must outlive this object.
  EdgeAssembly(const SearchGraph& graph, EdgeCensus& census, double typical_cost);
  EdgeAssembly(const EdgeAssembly&) = delete;
  EdgeAssembly& operator=(const EdgeAssembly&) = delete;

  /// Individuals must be built with this catalogue to be crossed here.
  EdgeCatalogue& catalogue() { return catalogue_; }

  /// Moves on to the window in which the next crossings take place.
  void begin_generation(Random& random) { sweep_.move_on(random); }
  /// Improves both parents in place, charging `price` per unit of entropy lost. Returns the number
  /// of children that replaced a parent. At a low price it also tries blocks: several AB-cycles
  /// applied together.
  int cross(Individual& a, Individual& b, double price, Random& random);
  /// Improves only the first parent, at a price of 0, with the AB-cycles of one pass over all
  /// cities.
  void take_best_of(Individual& a, Individual& b, Random& random, const Deadline& deadline);

 private:
  int try_cycles(Slice cycles);
  bool try_cycle(int cycle, int side);
  bool try_block_around(int cycle, int side);
  int try_chords(int cycle);

  /// What the parent on this side, 0 or 1, saves. A cycle that lengthens one shortens the other.
  Length gain_of(int cycle, int side) const {
    return side == 0 ? cycles_.gain(cycle) : -cycles_.gain(cycle);
  }
  bool take_over(int cycle, int side, Child& child) const;
  std::optional<int> choose_bridging_cycle(int side) const;
  double first_charge() const;
  double count_child(int tours);
  bool replace_if_worthwhile(Individual& parent);

  EdgeCensus& census_;
  double typical_cost_;
  EdgeCatalogue catalogue_;
  AbCycles cycles_;
  Chords chords_;
  Subtours subtours_;  // Of `block_`.
  SubtourMerger merger_;
  WindowSweep sweep_;

  Parents parents_{};
  double price_ = 0;
  bool improves_both_ = true;
  std::vector<bool> is_taken_;  // Whether each cycle has been applied.
  std::vector<int> block_cycles_;
  Child block_;
  Child child_;
};

}  // namespace meguri::internal
