#include "solve/searched_problem.hpp"

#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "model/costs/path_costs.hpp"
#include "model/problem/itinerary.hpp"
#include "solve/solve.hpp"

namespace meguri::internal {
namespace {

/// Lowered costs keep the order of tours by length, but not that of routes which are weighed
/// against each other or against their visits.
bool has_doubtful_scale(const Problem& problem, const Goal& goal) {
  return problem.units.is_coarse ||
         (problem.units.is_narrowed && goal.salesmen > 1 && goal.objective != Objective::total);
}

/// The routes of a short search, which cost infinity if they have a forbidden edge.
Itinerary some_routes(const Problem& problem, const Goal& goal, const Deadline& deadline) {
  const std::unique_ptr<Team> team = Team::alone();
  Master master(*team);
  const Settings settings{.budget = {.time_limit = deadline.remaining(), .rounds = 1},
                          .accepts_forbidden_edges = true};
  const Outcome outcome =
      solve(master, CanonicalInstance(problem.instance, goal, scaled_visit_costs(problem)),
            Method("auto", {}), {}, settings, Stopwatch(),
            {.should_stop = [&] { return deadline.poll(); }});
  Itinerary tour = itinerary_of(problem, goal, routes_for(goal, outcome.tour));
  if (outcome.record.trace.empty()) tour.costs = {infinity};
  return tour;
}

double total_of(const Itinerary& tour) {
  return static_cast<double>(std::accumulate(tour.costs.begin(), tour.costs.end(), Amount{0}));
}

Problem with_lengths(Problem problem, RealInstance real) {
  problem.instance = std::move(real.instance);
  problem.units = std::move(real.units);
  problem.awaits_paths = false;
  return problem;
}

City edges_of(const Problem& problem, const Goal& goal) {
  return problem.instance.size() + goal.salesmen - (goal.is_open ? 2 : 1);
}

/// A few cities take no time worth saving, so only the user stops their set-up.
bool must_stop(const Problem& problem, const Deadline& deadline) {
  constexpr City few_cities = 300;
  return problem.instance.size() > few_cities ? deadline.poll_passed() : deadline.poll();
}

/// Each new scale lets the next short search see more, until the cheapest edges have enough digits.
std::optional<Problem> with_finer_scale(const Problem& problem, const Goal& goal,
                                        const Deadline& for_searches, const Deadline& deadline) {
  constexpr int most_scales = 40;
  const RealInstance given{problem.instance, problem.units};
  std::optional<Problem> finest;
  double total = infinity;
  for (int left = most_scales; left > 0 && !deadline.poll(); --left) {
    const double before =
        std::exchange(total, total_of(some_routes(finest ? *finest : problem, goal, for_searches)));
    if (total == infinity || (before < infinity && before - total < std::abs(total))) break;
    std::optional<RealInstance> finer =
        with_ceiling(given, total, edges_of(problem, goal), DearEdges::lowered);
    if (!finer) break;
    finest = with_lengths(problem, std::move(*finer));
    if (!finest->units.is_coarse || must_stop(problem, deadline)) break;
  }
  return finest;
}

/// Annealing copes far better with forbidden edges than with huge ones. So this forbids those that
/// cost far more than one salesman's tour, if routes turn up that are cheaper than any of them.
std::optional<SearchedProblem> without_huge_edges(const Problem& problem, const Goal& goal,
                                                  const Deadline& for_searches,
                                                  const Deadline& deadline) {
  if (must_stop(problem, deadline)) return std::nullopt;
  const std::optional<Problem> finer = problem.units.is_coarse
                                           ? with_finer_scale(problem, {}, for_searches, deadline)
                                           : std::nullopt;
  const double tour = total_of(some_routes(finer ? *finer : problem, {}, for_searches));
  if (must_stop(problem, deadline)) return std::nullopt;
  const double expected = tour + goal.salesmen * std::abs(tour);
  std::optional<RealInstance> real = with_ceiling({problem.instance, problem.units}, expected,
                                                  edges_of(problem, goal), DearEdges::forbidden);
  if (!real) return std::nullopt;
  Problem without = with_lengths(problem, std::move(*real));
  Itinerary routes = some_routes(without, goal, for_searches);
  if (total_of(routes) > expected) return std::nullopt;
  return SearchedProblem{std::move(without), std::move(routes.routes)};
}

}  // namespace

std::optional<SearchedProblem> searched_problem(const Problem& problem, const SearchNeeds& needs,
                                                const Deadline& deadline) {
  constexpr double time_for_scale = 0.08;
  const Goal& goal = needs.goal;
  std::optional<SearchedProblem> searched;
  if (problem.awaits_paths) {
    searched = {
        with_lengths(problem, path_instance(problem, goal, needs.routes, needs.time, deadline))};
  }
  const Problem& scaled = searched ? searched->problem : problem;
  const Deadline for_searches(
      needs.time < infinity ? time_for_scale * needs.time : deadline.remaining(),
      [&] { return deadline.poll(); });
  if (needs.takes_routes && goal.salesmen > 1 && scaled.units.is_wide) {
    if (auto without = without_huge_edges(scaled, goal, for_searches, deadline)) return without;
  }
  if (!has_doubtful_scale(scaled, goal)) return searched;
  std::optional<Problem> finer = with_finer_scale(scaled, goal, for_searches, deadline);
  return finer ? SearchedProblem{std::move(*finer)} : searched;
}

}  // namespace meguri::internal
