#pragma once

#include <cstdint>
#include <memory>

#include "evolve/edge_census.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

class DirectedContext;
class EaxContext;

/// How an island should spend its time on a population; see `EaxIsland`. The numbers are fitted for
/// each crossover.
struct BreedingSchedule {
  // The price of diversity at the start and end of cooling, in typical edges per unit of entropy.
  double first_price;
  double last_price;
  double founding_factor;  // Scales the time for founding.
  // The fraction of its time by which a lone paced island ends each of these phases.
  double cooled_by;
  double converged_by;
  /// Cooling takes one generation for this many cities. More generations gain less than a larger
  /// population would.
  double cities_per_generation;
  /// The part of a paced island's tours that still breed when it ends converging.
  double last_breeders;
};

/// The members of an EAX population that live on one island, with that island's copy of the census
/// and the searches that suit its kind of instance.
class Population {
 public:
  Population() = default;
  Population(const Population&) = delete;
  Population& operator=(const Population&) = delete;
  virtual ~Population() = default;

  virtual const SearchInstance& instance() const = 0;
  virtual BreedingSchedule schedule() const = 0;
  /// The number of members that breed.
  virtual int size() const = 0;
  /// That number with the retired members, whose indices follow the others'.
  virtual int size_with_retired() const = 0;
  virtual Solution member(int index) const = 0;
  virtual Solution best() const = 0;
  virtual Length best_length() const = 0;
  virtual EdgeCensus& census() = 0;
  /// Makes the census count this island's members alone.
  virtual void recount() = 0;

  /// Returns a founder, an initial member. A few ways to build one may take turns, by `turn`.
  virtual Tour make_founder(int turn, Random& random, const Deadline& deadline) const = 0;
  /// Adds a tour that is new to the whole population, and counts its edges in the census.
  virtual void add(Tour tour) = 0;
  /// Removes and returns the last member, for migration. `breed` shuffles the members, so this is a
  /// random one. Its edges stay in the census.
  virtual Solution release() = 0;
  /// Adds a tour that another island has released, which the census counts already.
  virtual void admit(Solution solution) = 0;
  /// Takes the longest member out of breeding and out of the census. It still serves `harvest`.
  virtual void retire_longest() = 0;

  /// Runs one generation: shuffles the members into a ring and crosses each with the next. `price`
  /// is as in `EdgeAssembly::cross`. Returns the number of children that replaced a parent.
  virtual int breed(double price, Random& random, const Deadline& deadline) = 0;

  /// Returns `tour`, improved by crossing it with every member, retired or not. Invalidates the
  /// census, so `breed` may afterwards be called only with a price of 0.
  virtual Solution harvest(Solution tour, Random& random, const Deadline& deadline) = 0;
  /// Like `harvest`, but crosses `tour` with `donor` alone.
  virtual Solution merge(Solution tour, Solution donor, Random& random,
                         const Deadline& deadline) = 0;
  /// Returns `tour` after a descent and the kicks.
  virtual Solution polish(Solution tour, std::int64_t kicks, Random& random,
                          const Deadline& deadline) const = 0;
};

/// An empty population, which breeds by `EdgeAssembly` or, if directed, by `ArcAssembly`.
/// `most_tours` is roughly the largest number of tours on all islands together.
std::unique_ptr<Population> make_population(std::shared_ptr<const EaxContext> context,
                                            int most_tours);
std::unique_ptr<Population> make_population(std::shared_ptr<const DirectedContext> context,
                                            int most_tours);

}  // namespace meguri::internal
