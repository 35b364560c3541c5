#pragma once

#include <vector>

#include "core/deadline.hpp"
#include "core/random.hpp"
#include "core/search_graph.hpp"
#include "evolve/edge_assembly.hpp"
#include "evolve/edge_census.hpp"
#include "evolve/individual.hpp"

namespace meguri::internal {

/// Tours that breed by edge assembly.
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

 private:
  const SearchGraph& graph_;
  std::vector<Individual> members_;
  EdgeCensus census_;
  EdgeAssembly assembly_;
};

}  // namespace meguri::internal
