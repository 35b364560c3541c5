#pragma once

#include <deque>

#include "solve/plan.hpp"
#include "solve/run.hpp"

namespace meguri::internal {

/// Carries out the repeated rounds of a long run. Each breeds a rival, a tour that owes nothing to
/// the best tour. Then it breeds again on the dispute: the cities at which some of the latest
/// rivals have other edges than the best tour. Those are few, and hold nearly all that is left to
/// gain.
class Rivals {
 public:
  /// The round must keep the tour whole.
  void search(Run& run, const Workload& work, const RoundPlan& round);

 private:
  std::deque<Tour> tours_;
};

}  // namespace meguri::internal
