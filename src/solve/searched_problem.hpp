#pragma once

#include <optional>
#include <vector>

#include "meguri/options.hpp"
#include "model/problem/problem.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// What a run needs to be told about the costs that it will search.
struct SearchNeeds {
  Goal goal{};                  // It must be validated.
  std::vector<Route> routes{};  // That the run starts from.
  /// The run's time, of which this takes a part. With infinity, the result is always the same.
  Seconds time = infinity;
  bool takes_routes = false;  // Whether the run would start from routes that it is given here.
};

struct SearchedProblem {
  Problem problem;
  std::vector<Route> routes{};  // Allowed ones to start from, if huge edges are now forbidden.
};

/// Returns the problem with the lengths that a search should work on, if those are not its own.
///
/// A road graph gets its paths. Costs that span more digits than the lengths have get a new scale:
/// a short search finds some tour, and edges that cost more than all of it are lowered, or for
/// several salesmen forbidden.
std::optional<SearchedProblem> searched_problem(const Problem& problem, const SearchNeeds& needs,
                                                const Deadline& deadline = Deadline());

}  // namespace meguri::internal
