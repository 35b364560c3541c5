#pragma once

#include <functional>
#include <optional>

#include "geometry/canonical_instance.hpp"
#include "model/records/lower_bound.hpp"
#include "parallel/master.hpp"
#include "solve/settings.hpp"
#include "solve/tuning.hpp"

namespace meguri::internal {

struct Assignment;

/// What a lower bound may cost, and what it is wanted for.
struct BoundRequest {
  Seconds duration = infinity;
  /// Without these or a duration, the instance's size decides.
  std::optional<std::int64_t> rounds{};
  /// Of the best tour so far, over the original cities. The ascent ends once it has proven that
  /// tour within the settings' gap.
  std::optional<Length> tour_length{};
  /// Of the canonical instance, if a search has already solved it.
  const Assignment* assignment = nullptr;
  std::function<void(const LowerBound&)> on_gain{};
};

struct FoundBound {
  LowerBound bound;
  bool has_converged = false;
};

/// Throws InputError if there is no bound for such a goal.
void require_boundable(const Goal& goal);

/// Bounds the tours of the original cities, on all ranks. Throws if it proves that there is no
/// tour.
FoundBound find_lower_bound(Master& master, const CanonicalInstance& canonical,
                            const Settings& settings, const Tuning& tuning,
                            const BoundRequest& request, const Deadline::PollHook& should_stop);

}  // namespace meguri::internal
