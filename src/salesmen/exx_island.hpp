#pragma once

#include <cstdint>
#include <vector>

#include "core/fleet.hpp"
#include "core/random.hpp"
#include "evolve/island.hpp"

namespace meguri::internal {

struct ExxOptions {
  int individuals = 30;
  double mutation = 0.3;
  std::int64_t patience = 200;  // Generations without a better tour.
};

/// Edge exchange crossover of two permutations, in place: they swap the edges that leave one city,
/// and each reverses a stretch to stay a cycle, until the edges that they swap agree.
void exchange_edges(Tour& x, Tour& y, City start, const Deadline& deadline);

/// The genetic algorithm against which LCO was measured. An epoch is a generation: copies of the
/// better half replace the worse and cross in pairs, and any individual may take a random 2-opt
/// move.
class ExxIsland : public Island {
 public:
  /// The instance and the fleet must outlive the island. Without a start, all tours are random.
  ExxIsland(const Instance& instance, const Fleet& fleet, const ExxOptions& options,
            const Tour& start, Seed seed);

  void evolve(const Deadline& deadline) override;
  const Solution& best() const override { return best_; }
  bool is_spent() const override { return idle_ >= options_.patience; }
  void learn(const Solution& /*best_of_all*/) override {}
  std::vector<Tour> tours() const override;
  std::int64_t progress() const override { return idle_; }
  void inherit(const Population& heirs) override;

 private:
  Tour permutation_of(const Solution& individual) const;
  void replace(Solution& individual, Tour permutation) const;

  const Instance& instance_;
  const Fleet& fleet_;
  ExxOptions options_;
  Random random_;
  std::vector<Solution> individuals_;
  Solution best_;
  std::int64_t idle_ = 0;
};

}  // namespace meguri::internal
