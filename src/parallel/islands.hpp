#pragma once

#include <functional>

#include "core/tour.hpp"
#include "parallel/tasks.hpp"
#include "parallel/team.hpp"

namespace meguri {

/// Sees the best tour of all islands after each epoch; returns false to end the search.
using EpochObserver = std::function<bool(const Solution&)>;

/// Collective: evolves the job's islands, island i on rank i modulo the number of ranks, until they
/// are spent, time is up, or a rank's observer or interrupt says so. Both may be empty.
void run_islands(Team& team, const IslandJob& job, const EpochObserver& observe,
                 const Deadline::Interrupt& interrupt);

}  // namespace meguri
