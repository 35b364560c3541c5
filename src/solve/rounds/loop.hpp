#pragma once

#include "solve/plan.hpp"
#include "solve/run.hpp"

namespace meguri::internal {

/// Improves the best tour in ever longer rounds, until the budget is spent or the search stalls.
/// The plan gives each round its size, and the run's kind carries it out. The kind must have made
/// its descent.
void run_rounds(Run& run, const Workload& work);

}  // namespace meguri::internal
