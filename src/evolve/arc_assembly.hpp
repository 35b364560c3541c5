#pragma once

#include <cstdint>
#include <vector>

#include "directed/costed_tour.hpp"
#include "evolve/arc_merger.hpp"
#include "evolve/edge_census.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Edge assembly crossover that keeps direction, after Nagata and Soler, "A new genetic algorithm
/// for the asymmetric traveling salesman problem". Children are accepted as in `EdgeAssembly`.
///
/// An AB-cycle needs no choices here: a city takes the donor's successor, the city that had that
/// successor does the same, and so on until the first city's successor is taken. Such cycles are
/// often long, so parts of them, closed by one candidate arc, are tried too.
class ArcAssembly {
 public:
  /// `typical_cost`, a reduced cost, is the unit of prices. The graph and the census must outlive
  /// this object.
  ArcAssembly(const ArcGraph& graph, EdgeCensus& census, double typical_cost);

  /// Improves `parent` with some of the donor's arcs, charging `price` per unit of
  /// entropy lost. Returns the number of children that replaced the parent.
  int cross(CostedTour& parent, const CostedTour& donor, double price, Random& random);
  /// Like `cross` at a price of 0, with all AB-cycles. Does nothing after the deadline.
  void take_best_of(CostedTour& parent, const CostedTour& donor, Random& random,
                    const Deadline& deadline);

 private:
  /// One city of an AB-cycle.
  struct Swap {
    Arc added;
    City old_successor;
    Length gain_before;  // Of the cycle's earlier cities.
  };
  /// The swaps from `first` on, of which the last takes the first's old successor instead.
  struct Part {
    Position first = 0;
    Position size = 0;
    Length closing_cost = 0;
    double score = 0;
  };
  struct Mark {
    std::uint64_t cycle = 0;  // The latest that held the city.
    Position index = 0;
  };

  int try_cycles(int most_swaps, Random& random);
  void trace_cycle(City start);
  Length gain_of(Position first, Position size) const;
  int try_parts();
  bool try_part(const Part& part);
  double charge_of_child();

  const ArcGraph& graph_;
  EdgeCensus& census_;
  double typical_cost_;
  ArcMerger merger_;
  Rewiring rewiring_;

  CostedTour* parent_ = nullptr;
  const CostedTour* donor_ = nullptr;
  double price_ = 0;
  std::vector<Mark> marks_;
  std::uint64_t cycles_ = 0;
  std::vector<Swap> cycle_;
  Length cycle_gain_ = 0;
  std::vector<Part> parts_;
  std::vector<Arc> child_;
  std::vector<CensusEntry> removed_;
  std::vector<CensusEntry> added_;
};

}  // namespace meguri::internal
