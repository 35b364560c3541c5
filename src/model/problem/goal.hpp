#pragma once

#include "meguri/options.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Checks the goal against the problem and fills in what it leaves implicit: the depot of several
/// salesmen, and `is_open` when there is an `end`. Throws InputError if no tour can meet it.
Goal validated_goal(const Problem& problem, Goal goal);

}  // namespace meguri::internal
