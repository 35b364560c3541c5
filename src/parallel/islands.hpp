#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "model/records/checkpoint.hpp"
#include "model/records/run_record.hpp"
#include "model/tour.hpp"
#include "parallel/group.hpp"
#include "parallel/island_job.hpp"

namespace meguri::internal {

// The two ways in which a group evolves islands. All its members call one of them, each with its
// own islands of the job.

using Islands = std::vector<std::unique_ptr<Island>>;

struct IslandsOutcome {
  bool is_finished = false;  // Otherwise the islands were stopped.
  Solution best;
  Exchanges exchanges;
  bool is_of_all = true;  // Otherwise it is only of a part of a free group.
};

/// The most tours that each island gives to a checkpoint. The limit protects the master's memory.
int tours_saved_by_each(int islands, City cities);

/// How the master follows and steers islands that work in step on the whole instance.
struct IslandHooks {
  /// Sees the best tour of all islands after each epoch; returns false to end the search.
  std::function<bool(const Solution&)> on_best;
  /// Called after `on_best`. If it returns true, the islands' tours are gathered for
  /// `on_population`.
  std::function<bool(bool is_stopping)> wants_population;
  std::function<void(SavedIslands)> on_population;
};

/// Evolves the islands epoch by epoch until they have finished, any member's deadline passes, or
/// the hooks say stop. Only the leader may pass hooks.
IslandsOutcome run_in_step(Group& group, const Islands& own, const IslandJob& job,
                           const IslandHooks* hooks, const Deadline& deadline);

/// What free islands tell the master as they go.
struct IslandReports {
  const TourPacker& packer;  // Also for the tours that they send each other.
  Seconds best_every = infinity;
  Seconds population_every = infinity;  // If finite, also when they are stopped.
  std::function<void(const Solution&)> send_best{};
  std::function<void(const PackedIslands&)> send_population{};
};

/// Evolves the islands, each by its own clock, until all have finished or the deadline passes. If
/// `is_end_firm`, also until the group's end. The leader's outcome has the gains of all.
IslandsOutcome run_freely(Group& group, const Islands& islands, const IslandJob& job,
                          const IslandReports& reports, bool is_end_firm, const Deadline& deadline);

/// The part of a free group's time that its islands may plan for. The rest is for merging their
/// results.
Seconds time_for_free_islands(const Group& group, City cities);

}  // namespace meguri::internal
