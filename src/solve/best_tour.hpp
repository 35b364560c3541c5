#pragma once

#include <optional>
#include <vector>

#include "geometry/canonical_instance.hpp"
#include "model/records/run_record.hpp"
#include "model/tour.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// A run's best tour, how it improved over time, and what a lower bound proves about it.
class BestTour {
 public:
  /// The arguments must outlive this.
  BestTour(const CanonicalInstance& canonical, const Settings& settings)
      : canonical_(canonical), expansion_cost_(canonical.expansion_cost()), settings_(settings) {}

  /// Takes the solution unless it is worse. Returns whether it is better.
  bool offer(Solution solution, Seconds now);

  bool exists() const { return !solution_.tour.empty(); }
  /// Until this is true, the tour has a forbidden edge, and is neither reported nor saved.
  bool is_allowed() const { return !trace_.empty(); }
  /// Of the canonical instance.
  const Solution& solution() const { return solution_; }
  const Tour& tour() const { return solution_.tour; }
  /// The length over the original cities.
  Length reported_length() const { return solution_.length + expansion_cost_; }
  Amount reported_objective() const;
  /// A point for each better allowed tour.
  const std::vector<TracePoint>& trace() const { return trace_; }

  /// From now on, this tour and each better one are compared with the bound.
  void set_lower_bound(const LowerBound& bound);
  const std::optional<LowerBound>& lower_bound() const { return lower_bound_; }
  /// `optimal` or `gap`, if the bound proves the tour good enough to end the run.
  std::optional<StopReason> proof() const { return proof_; }

 private:
  void compare_with_bound();

  const CanonicalInstance& canonical_;
  Length expansion_cost_;  // See CanonicalInstance::expansion_cost.
  const Settings& settings_;
  Solution solution_;
  std::vector<TracePoint> trace_;
  std::optional<LowerBound> lower_bound_;
  std::optional<StopReason> proof_;
};

}  // namespace meguri::internal
