#pragma once

#include <optional>

#include "geometry/canonical_instance.hpp"
#include "model/records/run_record.hpp"
#include "parallel/master.hpp"
#include "solve/method.hpp"
#include "solve/settings.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// What a run starts from: an initial tour, a checkpoint, both or neither.
struct Start {
  Solution solution{};  // Of the original cities.
  std::optional<Checkpoint> checkpoint{};
};

struct Outcome {
  Tour tour;  // Of the original cities.
  RunRecord record;
};

/// Whether the problem is so small that the master finds its shortest tour at once, by itself.
/// `cities` are those of the canonical instance.
bool is_solved_exactly(City cities, int salesmen);
/// The same for the user's own cities, to which a path adds one.
bool is_solved_exactly(City cities, const Goal& goal);

/// Runs the method's stages in turn. However soon the run is stopped, it returns a whole tour that
/// is no longer than the initial one.
Outcome solve(Master& master, const CanonicalInstance& canonical, const Method& method, Start start,
              const Settings& settings, const Stopwatch& clock, const Hooks& hooks = {});

}  // namespace meguri::internal
