#include "api/solve_on.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "api/audience.hpp"
#include "api/saver.hpp"
#include "core/text.hpp"
#include "core/tour.hpp"
#include "io/itinerary.hpp"
#include "salesmen/split.hpp"
#include "solve/solve.hpp"
#include "solve/speeds.hpp"

namespace meguri::internal {
namespace {

void require(bool is_sound, std::string_view message) {
  if (!is_sound) throw InputError(std::string(message));
}

Settings settings_for(Master& master, const Problem& problem, const Options& options) {
  require(options.time_limit.value_or(0) >= 0 && options.time_spent >= 0 &&
              options.checkpoint_interval >= 0,
          "times must not be negative");
  require(options.rounds.value_or(0) >= 0, "the rounds must not be negative");
  require(options.slaves.value_or(1) >= 1 && options.slaves <= most_slaves,
          "the slaves must number from 1 to a million");
  require(
      std::ranges::all_of(options.speeds, [](double speed) { return speed > 0 && speed <= 1e15; }),
      "speeds must be above 0");
  Settings settings{.budget = {options.time_limit.value_or(infinity), options.rounds},
                    .seed = options.seed,
                    .slaves = options.slaves.value_or(master.ranks()),
                    .speeds = options.measures_speeds ? measure_speeds(master) : options.speeds,
                    .unit_length = unit_length(problem)};
  if (options.target) settings.budget.target = problem.ruler.to_search(*options.target);
  require(
      settings.speeds.empty() || count(settings.speeds) == settings.slaves,
      fmt::format("--speeds gives {} speeds for {} slaves; give one for each, or change --slaves",
                  settings.speeds.size(), settings.slaves));
  return settings;
}

/// Routes may come as one tour for several salesmen, a path backwards, or a cycle from any city.
Solution initial_solution(const Problem& problem, const Goal& goal, std::vector<Route> routes) {
  const auto verify = [&](const Goal& wanted) {
    if (const auto fault = fault_in(problem, wanted, routes))
      throw InvalidTour("the initial tour does not fit: " + *fault);
  };
  if (routes.size() == 1) {
    verify({.is_open = goal.is_open});
    Route& route = routes[0];
    if (goal.is_open && (route.back() == goal.start || route.front() == goal.end))
      std::ranges::reverse(route);
    if (!goal.is_open && goal.start) start_at(route, *goal.start);
    const Fleet fleet{goal.salesmen, route[0], goal.objective, goal.total_weight,
                      scaled_visit_costs(problem)};
    if (fleet.is_several())
      routes = routes_of(split_tour(problem.instance, fleet, route), fleet.depot);
  }
  verify(goal);
  Solution solution = measured(problem.instance, joined(routes));
  if (goal.is_open && solution.tour.size() > 1)
    solution.length -= problem.instance.distance(solution.tour.back(), solution.tour.front());
  return solution;
}

Start start_for(const Problem& problem, const Goal& goal, const Options& options,
                const Method& method, const Audience& audience) {
  Start start;
  if (!options.initial_routes.empty())
    start.solution = initial_solution(problem, goal, options.initial_routes);
  if (options.checkpoint.empty() || !std::filesystem::exists(options.checkpoint)) return start;
  const auto& [saved_method, tour, bookmark] =
      start.checkpoint.emplace(read_checkpoint(options.checkpoint, problem, goal));
  const std::string where = saved_method != method.name()
                                ? "with its tour alone, as it is of another method"
                                : fmt::format("after {}, with a population of {}",
                                              counted(bookmark.rounds, "round", "rounds"),
                                              bookmark.population.tours.size());
  audience.note(fmt::format("Going on from {} {}.", options.checkpoint.string(), where));
  return start;
}

/// The search rounds real lengths, so its last ones give way to the exact measure.
void restate(Result& result, const RunRecord& record, const Ruler& ruler) {
  const auto length_of = [&](Amount length) {
    return length == static_cast<Amount>(record.length) ? result.tour.length
                                                        : ruler.to_user(length);
  };
  result.stopped_by = record.stopped_by;
  for (const auto& [name, seconds, length] : record.stages)
    result.stages.push_back({name, seconds, length_of(length)});
  for (const auto& [seconds, length, objective] : record.trace)
    result.trace.push_back({seconds, length_of(length), ruler.to_user(objective)});
  if (result.trace.back().length == result.tour.length)
    result.trace.back().objective = result.tour.objective;
}

}  // namespace

std::vector<double> scaled_visit_costs(const Problem& problem) {
  constexpr Amount overwhelming = 1e100L;
  std::vector<double> costs = problem.visit_costs;
  for (double& cost : costs)
    cost = static_cast<double>(std::min(problem.ruler.to_search(cost), overwhelming));
  return costs;
}

double unit_length(const Problem& problem) {
  if (!problem.ruler.is_real) return 1;
  const Box box = Box::around(problem.instance.points());
  return std::max(1.0, euclidean(box.low, box.high) / std::sqrt(problem.instance.size()) / 100);
}

Result solve_on(Master& master, const meguri::Instance& instance, const Options& options) {
  const Stopwatch clock(options.time_spent);
  const Problem& problem = instance.problem();
  const Goal goal = settled_goal(problem, options.goal);
  const Method method(options.method, options.parameters);
  method.require_fit(problem.instance, goal);
  Audience audience(options, problem.ruler);
  Saver saver(problem, goal, options);
  Settings settings = settings_for(master, problem, options);
  Start start = start_for(problem, goal, options, method, audience);
  const CanonicalInstance canonical(problem.instance, goal, scaled_visit_costs(problem));

  if (options.measures_speeds)
    audience.note(fmt::format("The slaves' speeds: {:.3g}", fmt::join(settings.speeds, ",")));
  // The search leaves time for joining its last pieces, writing and leaving MPI.
  settings.budget.time_limit -= 0.05 + 0.2e-6 * instance.size() + saver.time_to_save();
  if (const auto time =
          method.pick_time_if_unlimited(settings.budget, instance.size(), clock.elapsed())) {
    audience.note(fmt::format("No limit given: searching for at most {:g} s.", *time));
  }
  const Hooks hooks{[&](const Progress& progress) { audience.show(progress); },
                    [&] { return audience.has_cancelled() || saver.has_failed(); }, saver.saving()};
  auto [tour, record] = solve(master, canonical, method, std::move(start), settings, clock, hooks);

  Result result{itinerary_of(problem, goal, routes_for(goal, std::move(tour))),
                problem.name,
                instance.size(),
                method.name(),
                settings.seed,
                settings.slaves};
  saver.save_tour(result.tour);
  audience.throw_failure();
  saver.throw_failure();
  restate(result, record, problem.ruler);
  result.per_rank = master.audit();
  result.seconds = clock.elapsed();
  return result;
}

}  // namespace meguri::internal
