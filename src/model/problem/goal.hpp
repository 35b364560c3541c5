#pragma once

#include "meguri/options.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

inline bool is_path(const Goal& goal) {
  return goal.is_open || (goal.end && goal.end != goal.start);
}

/// Checks the goal against the problem and fills in what it leaves implicit: the depot of several
/// salesmen, and `is_open` when there is an `end`. Throws InputError if no tour can meet it.
Goal validated_goal(const Problem& problem, Goal goal);

/// Throws InputError, which names the city or the parts, if forbidden edges plainly leave no tour
/// for the goal: a city has too few edges, parts are not joined both ways or only through one city,
/// or edges join two groups of unequal size. If it returns, there may still be none. The goal must
/// come from `validated_goal`.
void require_no_obstacle(const Problem& problem, const Goal& goal);

}  // namespace meguri::internal
