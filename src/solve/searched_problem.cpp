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

/// What the routes of a short search cost in all, in the user's unit.
double cost_of_some_routes(const Problem& problem, const Goal& goal, const Deadline& deadline) {
  const std::unique_ptr<Team> team = Team::alone();
  Master master(*team);
  const Settings settings{.budget = {.time_limit = deadline.remaining(), .rounds = 1},
                          .accepts_forbidden_edges = true};
  const Outcome outcome =
      solve(master, CanonicalInstance(problem.instance, goal, scaled_visit_costs(problem)),
            Method("auto", {}), {}, settings, Stopwatch(),
            {.should_stop = [&] { return deadline.poll(); }});
  const Itinerary tour = itinerary_of(problem, goal, routes_for(goal, outcome.tour));
  return static_cast<double>(std::accumulate(tour.costs.begin(), tour.costs.end(), Amount{0}));
}

}  // namespace

std::optional<Problem> searched_problem(const Problem& problem, const SearchNeeds& needs,
                                        const Deadline& deadline) {
  constexpr double time_for_scale = 0.05;
  constexpr int most_scales = 40;
  constexpr City few_cities = 300;
  std::optional<Problem> searched;
  const auto use = [&](RealInstance real) {
    if (!searched) searched = problem;
    searched->instance = std::move(real.instance);
    searched->units = std::move(real.units);
    searched->awaits_paths = false;
  };
  const Goal& goal = needs.goal;
  if (problem.awaits_paths) use(path_instance(problem, goal, needs.routes, needs.time, deadline));
  const Problem& scaled = searched ? *searched : problem;
  if (!has_doubtful_scale(scaled, goal)) return searched;

  const RealInstance given{scaled.instance, scaled.units};
  const City edges = given.instance.size() + goal.salesmen - (goal.is_open ? 2 : 1);
  const Deadline in_time(needs.time < infinity ? time_for_scale * needs.time : deadline.remaining(),
                         [&] { return deadline.poll(); });
  // A few cities take no time worth saving.
  const bool are_few = given.instance.size() <= few_cities;
  double total = infinity;
  for (int left = most_scales; left > 0 && !deadline.poll(); --left) {
    const double before =
        std::exchange(total, cost_of_some_routes(searched ? *searched : problem, goal, in_time));
    if (total == infinity || (before < infinity && before - total < std::abs(total))) break;
    std::optional<RealInstance> finer = with_ceiling(given, total, edges);
    if (!finer) break;
    use(std::move(*finer));
    if (!searched->units.is_coarse || (!are_few && deadline.poll_passed())) break;
  }
  return searched;
}

}  // namespace meguri::internal
