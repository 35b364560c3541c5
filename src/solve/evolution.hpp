#pragma once

#include "solve/run.hpp"

namespace meguri::internal {

struct EvolutionOptions {
  int largest_population = 400;
  City largest_piece = 50'000;
};

/// Improves the run's tour for as long as the budget allows: a Lin-Kernighan descent, then rounds
/// of edge assembly with ever larger populations, and kicks in any time too short for those.
void evolve(Run& run, const EvolutionOptions& options);

}  // namespace meguri::internal
