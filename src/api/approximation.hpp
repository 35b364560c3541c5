#pragma once

#include "meguri/options.hpp"
#include "model/problem/problem.hpp"
#include "model/records/lower_bound.hpp"

namespace meguri::internal {

/// What a lower bound on the problem's search instance must allow for. The problem must outlive the
/// result.
Approximation approximation_of(const Problem& problem, const Goal& goal);

}  // namespace meguri::internal
