#pragma once

#include "evolve/island.hpp"
#include "salesmen/reinsertion.hpp"
#include "salesmen/tail_exchange.hpp"

namespace meguri::internal {

struct AnnealingOptions {
  /// The island ends after so many reinsertions, or after so long if that is sooner.
  double attempts = 0;
  Seconds duration = infinity;
  /// From 1 down to 0 it begins cooler, so as only to even out the routes.
  double heat = 1;
  /// If finite, no route should cost more, and the total is what counts.
  double cap = infinity;
  bool starts_from_wedges = false;
};

/// Simulated annealing of several salesmen's routes, by reinsertion and tail exchange. In the
/// second half of its life it goes on from the best routes of all islands whenever those beat its
/// own.
class AnnealingIsland : public Island {
 public:
  /// The instance and the fleet must outlive the island.
  AnnealingIsland(const Instance& instance, const Fleet& fleet, const AnnealingOptions& options,
                  Tour start, Seed seed);

  void evolve(const Deadline& deadline) override;
  const Solution& best() const override { return best_; }
  bool is_spent() const override;
  void learn(const Solution& best_of_all) override;

 private:
  double part_done() const;
  void sweep(const Deadline& deadline);
  void keep_if_best();

  Stopwatch watch_;
  const Instance& instance_;
  const Fleet& fleet_;
  AnnealingOptions options_;
  Random random_;
  Solution best_;
  LinkedRoutes routes_;
  RouteMap map_;
  Reinsertion reinsertion_;
  TailExchange tails_;
  double first_temperature_ = 0;
  double last_temperature_ = 0;
  double attempts_ = 0;
  int epoch_ = 0;
};

}  // namespace meguri::internal
