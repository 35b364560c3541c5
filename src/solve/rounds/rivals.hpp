#pragma once

#include <deque>

#include "solve/plan.hpp"
#include "solve/run.hpp"

namespace meguri::internal {

/// Carries out the repeated rounds of a long run with symmetric costs. Each breeds a rival, from a
/// population that never meets the best tour. Then it breeds again on the dispute: the cities at
/// which the latest rivals and the best tours disagree. Those are few, and hold most of what is
/// left to gain.
class Rivals {
 public:
  /// The round must keep the tour whole.
  void search(Run& run, Workload work, const RoundPlan& round);

 private:
  std::deque<Tour> tours_;
};

}  // namespace meguri::internal
