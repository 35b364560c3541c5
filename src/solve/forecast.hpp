#pragma once

#include <vector>

#include "model/problem/problem.hpp"
#include "solve/plan.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// The rounds that `auto` would run with one rank for each slave, for a dry run. A descent on
/// pieces is listed as the first.
using Forecast = std::vector<RoundPlan>;

/// `is_quick` says that the run opens with a curve tour.
/// The budget must have a time or rounds. Of many rounds, only the first few and the last are
/// listed.
Forecast forecast(const Workload& work, const Budget& budget, bool is_quick = false);

/// Whether the budget has room for more rounds than `forecast` has listed.
bool leaves_out_rounds(const Forecast& rounds, const Budget& budget);

struct MemoryNeed {
  double master = 0;  // Peaks, in bytes.
  double slave = 0;
  double node = 0;  // What the ranks of a node share, if the master is not among them.
};

/// The bytes that an instance's distances take; none for points.
struct DistanceBytes {
  double matrix = 0;
  double arcs = 0;
  double reading = 0;  // What a reader holds besides.
};

DistanceBytes distance_bytes(const Problem& problem);

/// An estimate for a TSPLIB instance or a file of costs. The rows of a table add their own size on
/// the master.
MemoryNeed memory_for(const Workload& work, const Forecast& rounds, const DistanceBytes& distances,
                      bool writes_checkpoints);

}  // namespace meguri::internal
