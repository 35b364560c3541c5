#pragma once

#include <span>
#include <vector>

#include "core/deadline.hpp"
#include "core/random.hpp"
#include "core/search_graph.hpp"
#include "evolve/ab_cycles.hpp"
#include "evolve/edge_census.hpp"
#include "evolve/individual.hpp"
#include "evolve/subtour_merger.hpp"

namespace meguri {

/// A population under edge assembly crossover, after Nagata and Kobayashi, "A Powerful Genetic
/// Algorithm Using Edge Assembly Crossover for the Traveling Salesman Problem". A child is one
/// parent with an AB-cycle taken over from the other.
///
/// The paper keeps one child of thirty, the one that gains the most for the diversity it costs.
/// Here diversity has a price, and every child that gains more than it costs replaces its parent at
/// once, so that few children are made in vain.
class EaxPopulation {
 public:
  /// `typical_edge` is the length that prices are parts of. The graph must outlive this.
  EaxPopulation(const SearchGraph& graph, double typical_edge);

  int size() const { return count(members_); }
  const Individual& operator[](int index) const { return members_[index]; }
  Solution best() const;

  void add(Tour tour);
  /// Takes out the last tour; `breed` leaves them in random order.
  Tour remove_last();

  /// Crosses each tour with the next in a random ring, at `price` for a unit of entropy, and
  /// returns the number of children that replaced a parent.
  int breed(double price, Random& random, const Deadline& deadline);

  /// How many AB-cycles a pair tries in a generation.
  static constexpr int cycles_per_pair = 60;

 private:
  int cross(Individual& a, Individual& b, Random& random);
  void take_over(std::span<const City> cycle);
  bool replace_if_worthwhile(Individual& parent);

  const SearchGraph& graph_;
  double typical_cost_;
  double price_ = 0;
  std::vector<Individual> members_;
  EdgeCensus census_;
  AbCycles cycles_;
  SubtourMerger merger_;
  EdgeExchange child_;
};

}  // namespace meguri
