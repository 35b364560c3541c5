#pragma once

#include <optional>

#include "core/canonical_instance.hpp"
#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "parallel/master.hpp"
#include "solve/method.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// What a run goes on from; either may be missing.
struct Start {
  Solution solution{};  // Of the original cities.
  std::optional<Checkpoint> checkpoint{};
};

struct Outcome {
  Tour tour;  // Of the original cities.
  RunRecord record;
};

/// Runs the method's stages in turn. There is always a whole tour
/// at the end, however soon that comes, and it is no longer than the start.
Outcome solve(Master& master, const CanonicalInstance& problem, const Method& method, Start start,
              const Settings& settings, const Stopwatch& clock, const Hooks& hooks = {});

}  // namespace meguri::internal
