#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "evolve/island.hpp"
#include "evolve/population.hpp"

namespace meguri::internal {

struct EaxOptions {
  int population = 30;  // On each island.
  int ascent_steps = 50;
  /// If finite, the islands are paced to end after this time, and each builds as many of its
  /// `population` tours as its rank has time for. Otherwise the work is fixed and the result is
  /// repeatable.
  Seconds duration = infinity;
  /// If true, the population never meets the start tour, so its result may be longer than that.
  bool ignores_start = false;

  /// About the most tours that this many islands will hold.
  int most_tours(int islands) const {
    return std::min(population * islands, EdgeCensus::most_tours) + 2;
  }
};

/// One island of the genetic algorithm with edge assembly crossover (EAX; see `EdgeAssembly`). Each
/// island goes through these phases:
///
/// 1. Founding: the island builds its initial tours.
/// 2. Cooling: the tours breed while the price of diversity falls. Between epochs the islands pool
///    their censuses and exchange tours, so that they breed as one population.
/// 3. Converging: the tours breed at a price of 0, until few children are accepted. From late in
///    the cooling on, a paced island retires its longest tours, if its `BreedingSchedule` says so.
/// 4. Harvesting: the best tour of all islands is crossed with each tour of this island, retired or
///    not, and then improved by kicks. The result is the island's champion.
/// 5. Merging: the islands exchange and cross their champions until each has the gains of all.
///    Free islands do this through `absorb` instead.
class EaxIsland : public Island {
 public:
  /// This island's index, the number of islands, and the time since they were started.
  struct Placement {
    int index = 0;
    int islands = 1;
    Stopwatch age{};
    /// The speed of all islands' ranks together, in units of this one's.
    double all_speeds = islands;
  };

  /// The population must be empty.
  EaxIsland(std::unique_ptr<Population> population, const EaxOptions& options, Tour start,
            const Placement& placement, Seed seed);

  void evolve(const Deadline& deadline) override;
  const Solution& best() const override { return best_; }
  bool is_finished() const override;
  void receive_best(const Solution& best_of_all) override;
  std::int64_t crossings() const override { return placement_.islands > 1 ? crossings_ : 0; }
  int emigrants_offered() const override;
  std::vector<Solution> emigrate(int tours) override;
  void immigrate(std::vector<Solution>&& tours) override;
  EdgeCensus* census() override;
  std::vector<Tour> tours(int most) const override;
  std::int64_t progress() const override { return progress_; }
  void resume_from(const SavedIslands& saved) override;
  double time_used() const override;
  bool migrates() const override { return phase_ < Phase::harvesting; }
  void update_best() override;
  void recount() override { population_->recount(); }
  void repace(Seconds time_left) override;
  void expect_less(double part) override;
  void absorb(Solution&& result, const Deadline& deadline) override;

 private:
  enum class Phase : std::uint8_t { founding, cooling, converging, harvesting, merging, finished };

  int epochs_of(Phase phase) const;
  int fewest_tours() const;
  void add_founders(const Deadline& deadline);
  void cool(const Deadline& deadline);
  void converge(const Deadline& deadline);
  void harvest(const Deadline& deadline);
  void thin_out(const Deadline& deadline);
  void retire_all_but(int kept, const Deadline& deadline);
  void add_best_of_all();
  double cooling_generations() const;
  double cooling_progress() const;
  Deadline until_fraction(double fraction, const Deadline& deadline) const;

  std::unique_ptr<Population> population_;
  EaxOptions options_;
  Placement placement_;
  BreedingSchedule schedule_;
  Random random_;
  Solution best_;
  std::vector<Solution> other_champions_;  // Received for the next merging epoch.
  Phase phase_ = Phase::founding;          // Of the next epoch.
  int epoch_ = 0;                          // Within the phase.
  std::int64_t progress_ = 0;
  double resumed_cooling_ = 0;  // The fraction of the cooling that was done before the checkpoint.
  double cooling_start_ = 0;    // As a fraction of the time.
  // The schedule runs evenly from `used_before_` at the age `paced_at_` to 1 at the duration.
  double used_before_ = 0;
  Seconds paced_at_ = 0;
  // The population's size when no migrants are away: after founding, and after thinning so far.
  int founded_ = 0;
  int breeders_ = 0;
  double generations_ = 0;
  int quiet_generations_ = 0;
  std::int64_t crossings_ = 0;
};

/// Runs a single island through all phases. The result is never longer than `tour`, unless the
/// options ignore that.
Tour improve_by_eax(const SearchInstance& instance, Tour tour, const EaxOptions& options, Seed seed,
                    const Deadline& deadline);

}  // namespace meguri::internal
