#pragma once

#include "construct/khat.hpp"
#include "solve/run.hpp"

namespace meguri::internal {

struct KhatPlan {
  CoarseOptions on_master;
  int shares = 0;
  KhatOptions on_slaves;
  bool tries_greedy = false;  // One rank also builds a greedy tour, and the shorter tour is kept.
};

/// The master builds a coarse tour and cuts it into shares, the ranks refine the shares, and the
/// joined tour is offered.
void construct_by_khat(Run& run, const KhatPlan& plan);

}  // namespace meguri::internal
