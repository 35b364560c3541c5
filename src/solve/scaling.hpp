#pragma once

#include <optional>
#include <vector>

#include "core/ruler.hpp"
#include "core/scaling_row.hpp"
#include "solve/solve.hpp"

namespace meguri::internal {

struct ScalingPlan {
  std::vector<int> slave_counts;  // Ascending.
  int repeats = 3;
  /// The most slaves get the whole instance, and fewer get a compact part of it in proportion.
  bool is_weak = false;
  /// Without it, gaps are against one slave's tour of the same cities.
  std::optional<double> optimum;
  Ruler ruler{};
  /// Its speeds are the ranks'. Each repeat has the next seed.
  Settings settings;
};

/// Runs the same work with different numbers of slaves, while the ranks that are not needed sleep.
class ScalingExperiment {
 public:
  /// The arguments must outlive this.
  ScalingExperiment(Master& master, const CanonicalInstance& problem, const Method& method,
                    const ScalingPlan& plan, const Hooks& hooks);

  /// Nothing if the hooks stopped it.
  std::optional<ScalingRow> measure(int slaves);

 private:
  /// Medians over the repeats, and the mean length.
  struct Timing {
    Seconds seconds = 0;
    double length = 0;
    double imbalance = 0;
    double serial_share = 0;
  };

  Timing time(const CanonicalInstance& problem, int slaves, int ranks);
  CanonicalInstance part_for(int slaves) const;
  bool is_oversubscribed(int ranks) const;

  Master& master_;
  const CanonicalInstance& problem_;
  const Method& method_;
  const ScalingPlan& plan_;
  const Hooks& hooks_;
  std::vector<Seat> seats_;
  std::optional<Timing> one_slave_;
};

}  // namespace meguri::internal
