#pragma once

#include "evolve/edge_catalogue.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// The crossover of RaTSP_GA. Cuts `a` at every edge that `b` lacks, which leaves the shared
/// subtours and single cities, and returns those joined in random order.
Tour cross_shared_subtours(const Tour& a, const Tour& b, Random& random);

/// Returns `a` with the edges of `b` along every AB-cycle, or pair of nearby AB-cycles, that
/// shortens `a` and leaves it one tour. The child keeps all shared subtours, and is never longer
/// than `a`.
Solution cross_keeping_shorter(EdgeCatalogue& catalogue, Solution a, Solution b, Random& random);

}  // namespace meguri::internal
