#pragma once

#include "core/candidates.hpp"
#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri {

/// A quick tour for any instance: the fixed edges, then candidate edges from the shortest up while
/// they make paths, then each path joined to a near free end. Each edge counts as up to
/// 1 + `noise` times its length, so that the tours of a population differ.
Tour greedy_paths_tour(const Instance& instance, const Candidates& candidates, double noise,
                       Random& random);

}  // namespace meguri
