#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model/records/checkpoint.hpp"
#include "model/records/run_record.hpp"
#include "model/tour.hpp"
#include "parallel/island_job.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// How the master follows and steers islands that work on the whole instance.
struct IslandHooks {
  /// A checkpoint's tours, which are divided among the islands at the start; may be empty.
  const SavedIslands& saved;
  /// Sees the best tour of all islands after each epoch; returns false to end the search.
  std::function<bool(const Solution&)> on_best;
  /// Called after `on_best`. If it returns true, the islands' tours are gathered for
  /// `on_population`.
  std::function<bool(bool is_stopping)> wants_population;
  std::function<void(SavedIslands)> on_population;
};

struct IslandsOutcome {
  bool is_finished = false;  // Otherwise the islands were stopped.
  Solution best;
  Exchanges exchanges;
  std::vector<Seconds> busy;  // Of each rank.
};

/// The most tours that each island gives to a checkpoint. The limit protects the master's memory.
int tours_saved_by_each(int islands, City cities);

/// Collective among the selected group, whose ranks must not outnumber the job's islands. Evolves
/// the islands epoch by epoch until they have finished, any rank's deadline passes, or the hooks
/// say stop. Only the group's first rank may pass hooks.
IslandsOutcome run_islands(Team& team, const SearchInstance& instance, const IslandJob& job,
                           const IslandHooks* hooks, const Deadline& deadline);

}  // namespace meguri::internal
