#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/checkpoint.hpp"
#include "core/tour.hpp"
#include "parallel/tasks.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// The master's part in the life of the islands.
struct IslandLead {
  /// Dealt out among the islands before they begin; may be empty.
  const Population& heirs;
  /// Sees the best tour of all islands after each epoch; returns false to end the search.
  std::function<bool(const Solution&)> on_best;
  /// Asked next. If so, all tours are gathered and passed on.
  std::function<bool(bool is_stopping)> wants_population;
  std::function<void(Population)> on_population;
};

enum class IslandsEnd : std::uint8_t { spent, stopped };

struct IslandsOutcome {
  IslandsEnd end;
  std::vector<Seconds> busy;  // Of each rank.
};

/// Collective among the convened ranks: evolves the job's islands, island i on rank i modulo their
/// number, until they are spent or the lead says to stop. Only the master has a lead.
IslandsOutcome run_islands(Team& team, const IslandJob& job, const IslandLead* lead,
                           const Deadline& deadline);

}  // namespace meguri::internal
