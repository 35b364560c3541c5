#pragma once

#include <functional>

#include "solve/run.hpp"

namespace meguri::internal {

/// Evolves the run's population, or a new one, on islands until they are spent, the stage's time is
/// up, or `goes_on`, which is asked after each epoch, says no. A population that was not spent
/// stays with the run for its checkpoints. Returns the best that the islands had.
Solution evolve_on_islands(Run& run, const IslandOptions& options, int islands,
                           const std::function<bool()>& goes_on = {});

}  // namespace meguri::internal
