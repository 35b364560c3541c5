#pragma once

#include <optional>
#include <vector>

#include "experiments/scaling_results.hpp"
#include "model/problem/unit_converter.hpp"
#include "solve/solve.hpp"

namespace meguri::internal {

struct ScalingSetup {
  std::vector<int> slave_counts;  // Ascending.
  int repeats = 3;
  /// The most slaves get the whole instance, and fewer get a compact part of it in proportion.
  bool is_weak = false;
  /// Without an optimum, gaps are against one slave's tour of the same cities.
  std::optional<double> optimum;
  UnitConverter units{};
  /// Its `speeds` are one for each rank. Each repeat has the next seed.
  Settings settings;
};

/// Runs a method with different numbers of slaves, while the ranks that are not needed sleep.
class ScalingExperiment {
 public:
  /// The arguments must outlive this.
  ScalingExperiment(Master& master, const CanonicalInstance& canonical, const Method& method,
                    const ScalingSetup& setup, const Hooks& hooks);

  // Both return nothing if the hooks stopped the runs.
  /// Times fixed work for `slaves` slaves, once on one rank and once on a rank for each slave.
  std::optional<ScalingRow> measure(int slaves);
  /// Runs until the time limit or the target of the settings.
  std::optional<RaceRow> race(int slaves);

 private:
  struct TrialFigures {
    Seconds seconds = 0;
    Seconds seconds_to_target = infinity;
    double length = 0;
    double busy = 0;  // This and the next two are percentages.
    double imbalance = 0;
    double serial_share = 0;
  };

  std::vector<TrialFigures> repeat(const CanonicalInstance& canonical, int slaves, int ranks);
  /// Medians over the repeats, and the mean length.
  TrialFigures time(const CanonicalInstance& canonical, int slaves, int ranks);
  CanonicalInstance part_for(int slaves) const;
  bool is_oversubscribed(int ranks) const;

  Master& master_;
  const CanonicalInstance& canonical_;
  const Method& method_;
  const ScalingSetup& setup_;
  const Hooks& hooks_;
  std::vector<Greeting> locations_;
  std::optional<TrialFigures> one_slave_;
};

}  // namespace meguri::internal
