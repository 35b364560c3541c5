#pragma once

#include <vector>

#include "core/candidates.hpp"
#include "core/deadline.hpp"
#include "core/instance.hpp"
#include "core/random.hpp"
#include "evolve/ab_cycles.hpp"
#include "evolve/edge_census.hpp"
#include "evolve/individual.hpp"
#include "evolve/subtour_merger.hpp"

namespace meguri {

/// A population under edge assembly crossover, after Nagata and Kobayashi, "A Powerful Genetic
/// Algorithm Using Edge Assembly Crossover for the Traveling Salesman Problem". A child is its
/// first parent with an AB-cycle taken over from the second. The child that gains the most length
/// for the diversity it costs replaces the first parent.
class EaxPopulation {
 public:
  EaxPopulation(const Instance& instance, const Candidates& candidates);

  int size() const { return count(members_); }
  const Individual& operator[](int index) const { return members_[index]; }
  const Individual& best() const;
  double mean_length() const;
  /// The edges in the population beyond those of one tour; 0 when all tours are alike.
  std::int64_t diversity() const { return census_.distinct_edges() - instance_.size(); }

  void add(Solution solution);
  Solution remove(int index);

  /// Crosses each tour with the next in a random ring and returns how many were replaced.
  int breed(int children, int cycles_per_child, Random& random, const Deadline& deadline);

  double price=0;
 private:
  int cross(Individual& parent, Individual& donor, int children, int cycles_per_child, Random& random);
  void take_over(std::span<const City> cycle);

  const Instance& instance_;
  std::vector<Individual> members_;
  EdgeCensus census_;
  AbCycles cycles_;
  SubtourMerger merger_;
  EdgeExchange child_;
  EdgeExchange best_child_;
};

}  // namespace meguri
