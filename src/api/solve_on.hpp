#pragma once

#include <functional>

#include "meguri/meguri.hpp"
#include "model/problem/problem.hpp"
#include "parallel/master.hpp"
#include "solve/method.hpp"

namespace meguri::internal {

struct Request {
  Goal goal;
  Method method;
};

/// The options' goal and method. Throws InputError if the problem, the method or a bound rules the
/// goal out.
Request validated_request(const Problem& problem, const Options& options);

/// The work of both public `solve` functions and of the program: checks the options, runs the
/// method on the ranks of `master`, and turns the tour into an itinerary and its file.
Result solve_on(Master& master, const meguri::Instance& instance, const Options& options);

/// Also gives `on_checkpoint` the result so far, whenever a checkpoint has been saved.
Result solve_with_reports(Master& master, const meguri::Instance& instance, const Options& options,
                          const std::function<void(const Result&)>& on_checkpoint);

/// Like `solve_on`, for both public `bound` functions. The result has a `lower_bound` and no tour.
Result bound_on(Master& master, const meguri::Instance& instance, const Options& options);

/// `solve_on` or `bound_on`.
using Work = Result (*)(Master& master, const meguri::Instance& instance, const Options& options);

}  // namespace meguri::internal
