#pragma once

#include "core/canonical_instance.hpp"
#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "parallel/master.hpp"
#include "solve/method.hpp"
#include "solve/settings.hpp"

namespace meguri {

struct Outcome {
  Tour tour;  // Of the original cities.
  /// The instance's name, the total time and the ranks are left for the caller.
  RunRecord record;
};

/// Runs the method's stages in turn, from `start` unless it is empty. There is always a whole tour
/// at the end, however soon that comes, and it is no longer than `start`.
Outcome solve(Master& master, const CanonicalInstance& problem, const Method& method,
              Solution start, const Settings& settings, const Stopwatch& clock,
              const Hooks& hooks = {});

}  // namespace meguri
