#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/search_graph.hpp"
#include "evolve/eax_population.hpp"
#include "evolve/island.hpp"

namespace meguri::internal {

struct EaxOptions {
  int population = 30;
  int ascent_steps = 50;
  /// If finite, the island paces itself to end after so long, with as many of `population` tours as
  /// its rank can afford. Otherwise its work is fixed, and its result repeatable.
  Seconds duration = infinity;
};

/// One life of a population. It starts as noisy greedy tours after a shallow Lin-Kernighan
/// descent, and breeds while the price of diversity falls to nothing. The best tour known joins it
/// on the way, and chained Lin-Kernighan polishes the result.
class EaxIsland : public Island {
 public:
  /// The instance must outlive the island, and have at least eight cities.
  EaxIsland(const Instance& instance, const EaxOptions& options, Tour start, Seed seed);

  void evolve(const Deadline& deadline) override;
  const Solution& best() const override { return best_; }
  bool is_spent() const override;
  void learn(const Solution& best_of_all) override;
  std::vector<Tour> emigrate() override;
  void immigrate(const std::vector<Tour>& tours) override;
  std::vector<Tour> tours() const override;
  std::int64_t progress() const override { return whole_epochs_; }
  void inherit(const Population& heirs) override { heirs_ = heirs; }

 private:
  void populate(const Deadline& deadline);
  void cool(double until, const Deadline& deadline);
  void converge(double until, const Deadline& deadline);
  void polish(const Deadline& deadline);
  void take_in_heirs();
  double cooling_generations() const;
  double cooling_progress() const;
  double part_of_time_used() const { return watch_.elapsed() / options_.duration; }

  Stopwatch watch_;
  const Instance& instance_;
  EaxOptions options_;
  Random random_;
  Solution best_;
  SearchGraph pool_;
  std::optional<SearchGraph> graph_;
  std::optional<EaxPopulation> population_;
  Population heirs_;
  int epoch_ = 0;
  int whole_epochs_ = 0;  // Those that no deadline cut short.
  int generations_ = 0;
  bool is_full_ = false;
  double cooling_start_ = 0;  // As a part of the time.
};

/// The whole life of one island by itself. The result is never longer.
Tour improve_by_eax(const Instance& instance, Tour tour, const EaxOptions& options, Seed seed,
                    const Deadline& deadline);

}  // namespace meguri::internal
