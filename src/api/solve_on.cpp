#include "api/solve_on.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>
#include <utility>

#include "api/approximation.hpp"
#include "api/initial_routes.hpp"
#include "api/rank_watch.hpp"
#include "api/result_files.hpp"
#include "api/user_callbacks.hpp"
#include "model/costs/path_costs.hpp"
#include "model/problem/goal.hpp"
#include "model/problem/itinerary.hpp"
#include "model/tour.hpp"
#include "solve/bounding.hpp"
#include "solve/searched_problem.hpp"
#include "solve/shares.hpp"
#include "solve/solve.hpp"
#include "solve/stage.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

void require(bool is_sound, const char* fault) {
  if (!is_sound) throw InputError(fault);
}

Settings settings_for(Master& master, const Options& options) {
  require(options.time_limit.value_or(0) >= 0 && options.time_spent >= 0 &&
              options.checkpoint_interval >= 0,
          "times must not be negative");
  require(options.rounds.value_or(0) >= 0, "the rounds must not be negative");
  require(options.slaves.value_or(1) >= 1 && options.slaves <= most_slaves,
          "the slaves must number from 1 to a million");
  require(
      std::ranges::all_of(options.speeds, [](double speed) { return speed > 0 && speed <= 1e15; }),
      "speeds must be above 0");
  require(options.gap.value_or(0) >= 0, "the gap must not be negative");
  Settings settings{.budget = {options.time_limit.value_or(infinity), options.rounds},
                    .seed = options.seed,
                    .slaves = options.slaves.value_or(master.ranks()),
                    .speeds = options.measures_speeds ? measure_speeds(master) : options.speeds};
  if (options.bound || options.gap) settings.budget.gap = options.gap.value_or(0);
  if (!settings.speeds.empty() && count(settings.speeds) != settings.slaves) {
    throw InputError(message("{} gives {} speeds for {} slaves; give one for each, or change {}",
                             Option::speeds, settings.speeds.size(), settings.slaves,
                             Option::slaves));
  }
  return settings;
}

/// The time after the search: for joining its last pieces, measuring the tour and, with several
/// ranks, stopping them.
Seconds time_to_finish(const Master& master, const Problem& problem, Seconds time_limit) {
  constexpr Seconds per_city = 0.1e-6;
  constexpr Seconds for_ranks = 0.01;
  return per_city * problem.instance.size() +
         (master.ranks() > 1 ? std::min(for_ranks, time_limit / 10) : 0);
}

/// Shows that the run is alive while it finds its paths or its scale, and lets the user stop that.
std::optional<SearchedProblem> prepare_costs(const Problem& problem, SearchNeeds needs,
                                             const Budget& budget, const Stopwatch& clock,
                                             UserCallbacks& callbacks) {
  const Seconds end = budget.time_limit;
  Progress progress{.activity = problem.awaits_paths ? "paths" : "scale"};
  const Deadline deadline(end - clock.elapsed(), [&] {
    progress.seconds = clock.elapsed();
    if (end < infinity) progress.seconds_left = std::max(0.0, end - progress.seconds);
    callbacks.show(progress);
    return callbacks.has_cancelled();
  });
  if (!budget.rounds) needs.time = std::max(0.0, deadline.remaining());
  std::optional<SearchedProblem> searched = searched_problem(problem, needs, deadline);
  if (searched) callbacks.use_units(searched->problem.units);
  return searched;
}

Start start_for(const Problem& problem, const Goal& goal, const Options& options,
                const Method& method, const UserCallbacks& callbacks) {
  Start start;
  if (options.checkpoint.empty() || !std::filesystem::exists(options.checkpoint)) return start;
  const auto& [saved_method, tour, resume_point, is_known_by_name] =
      start.checkpoint.emplace(read_checkpoint(options.checkpoint, problem, goal));
  std::size_t tours = resume_point.population.tours.size();
  std::string pieces;
  if (const auto& round = resume_point.round) {
    for (const PackedIslands& population : round->populations) tours += population.tours.size();
    pieces = " on " + counted(count(round->pieces), "piece", "pieces");
  }
  const std::string where =
      saved_method != method.name()
          ? "with its tour alone, as it is of another method"
          : fmt::format("after {}, with a population of {}{}",
                        counted(resume_point.rounds, "round", "rounds"), tours, pieces);
  if (is_known_by_name) {
    callbacks.note(fmt::format(
        "{} is of an earlier version, so only its name and size show that it is for these costs "
        "and this goal.",
        options.checkpoint.string()));
  }
  callbacks.note(fmt::format("Going on from {} {}.", options.checkpoint.string(), where));
  return start;
}

/// Every salesman must visit a city, but one on the depot's own spot counts too.
void note_idle_routes(const Problem& problem, const Itinerary& tour,
                      const UserCallbacks& callbacks) {
  const auto is_idle = [&](const Route& route) {
    return std::ranges::all_of(route, [&](City city) {
      return problem.units.distance(problem.instance, route[0], city) == 0;
    });
  };
  const auto idle = tour.routes.size() > 1 ? std::ranges::count_if(tour.routes, is_idle) : 0;
  if (idle == 0) return;
  callbacks.note(fmt::format("{} only stops at the depot's own position.",
                             counted(idle, "route visits", "routes visit")));
}

/// Copies the record into the result, in the user's unit. The search rounds real distances, so the
/// final length is replaced by the itinerary's exact one wherever it occurs.
void add_record(Result& result, const RunRecord& record, const UnitConverter& units) {
  const auto length_of = [&](Amount length) {
    return length == static_cast<Amount>(record.length) ? result.tour.length
                                                        : units.to_user(length);
  };
  result.stopped_by = record.stopped_by;
  result.islands = record.islands;
  result.is_optimal = record.is_optimal;
  if (record.lower_bound)
    result.lower_bound = std::min(units.to_user(*record.lower_bound), result.tour.length);
  for (const auto& [name, seconds, length] : record.stages)
    result.stages.push_back({name, seconds, length_of(length)});
  for (const auto& [seconds, length, objective] : record.trace)
    result.trace.push_back({seconds, length_of(length), units.to_user(objective)});
  if (result.trace.back().length == result.tour.length)
    result.trace.back().objective = result.tour.objective;
}

}  // namespace

Request validated_request(const Problem& problem, const Options& options) {
  const Goal goal = validated_goal(problem, options.goal);
  require_no_obstacle(problem, goal);
  Method method(options.method, options.parameters);
  method.require_fit(problem.instance, goal);
  if (options.bound || options.gap) require_boundable(goal);
  return {goal, std::move(method)};
}

Result solve_on(Master& master, const meguri::Instance& instance, const Options& options) {
  return solve_with_reports(master, instance, options, {});
}

Result solve_with_reports(Master& master, const meguri::Instance& instance, const Options& options,
                          const std::function<void(const Result&)>& on_checkpoint) {
  const Stopwatch clock(options.time_spent);
  const Problem& problem = instance.problem();
  const Request request = validated_request(problem, options);
  const Goal& goal = request.goal;
  const Method& method = request.method;
  UserCallbacks callbacks(options, problem.units);
  ResultFiles files(problem, goal, options);
  Settings settings = settings_for(master, options);
  std::vector<Route> routes = fitted_routes(problem, goal, options.initial_routes);
  Start start = start_for(problem, goal, options, method, callbacks);
  if (Seconds& limit = settings.budget.time_limit; limit < infinity) {
    limit -= time_to_finish(master, problem, limit) + files.time_to_save() +
             std::min(time_to_measure_paths(problem) * (options.output.empty() ? 1 : 2), limit / 4);
  }
  SearchNeeds needs{
      .goal = goal, .routes = routes, .takes_routes = routes.empty() && method.name() == "auto"};
  if (start.checkpoint) needs.routes.push_back(start.checkpoint->tour);
  const std::optional<SearchedProblem> prepared =
      prepare_costs(problem, std::move(needs), settings.budget, clock, callbacks);
  const Problem& searched = prepared ? prepared->problem : problem;
  settings.unit_length = unit_length(searched);
  if (options.target) settings.budget.target = searched.units.to_search(*options.target);
  if (settings.budget.gap) settings.approximation = approximation_of(searched, goal);
  if (routes.empty() && prepared) routes = prepared->routes;
  if (!routes.empty()) start.solution = initial_solution(searched, goal, routes);
  const CanonicalInstance canonical(searched.instance, goal, scaled_visit_costs(searched));

  if (options.measures_speeds)
    callbacks.note(fmt::format("The slaves' speeds: {:.3g}", fmt::join(settings.speeds, ",")));
  if (clock.elapsed() >= settings.budget.time_limit &&
      !is_solved_exactly(canonical.instance().size(), goal.salesmen)) {
    callbacks.note(
        "Reading and set-up left no time to search. A longer time limit will give a shorter tour.");
  }
  if (const auto time =
          method.pick_time_if_unlimited(settings.budget, instance.size(), clock.elapsed())) {
    callbacks.note(fmt::format("No limit given: searching for at most {:g} s.", *time));
  }
  if (settings.budget.gap && settings.budget.time_limit < infinity) {
    callbacks.note(fmt::format("The lower bound takes up to {:g}% of the time.",
                               100 * method.tuning().time_for_bound));
  }
  RankWatch watch(master, clock, callbacks);
  const auto result_of = [&](Tour tour, const RunRecord& record) {
    Result result{itinerary_of(problem, goal, routes_for(goal, std::move(tour))),
                  problem.name,
                  instance.size(),
                  method.name(),
                  settings.seed,
                  settings.slaves};
    add_record(result, record, searched.units);
    return result;
  };
  Hooks hooks{[&](const Progress& progress) { watch.show(progress); },
              [&] { return callbacks.has_cancelled() || files.has_failed(); }, files.save_hooks()};
  if (on_checkpoint) {
    hooks.save_hooks.save_record = [&](Tour tour, const RunRecord& record) {
      Result so_far = result_of(std::move(tour), record);
      watch.describe(so_far);
      on_checkpoint(so_far);
    };
  }
  auto [tour, record] = solve(master, canonical, method, std::move(start), settings, clock, hooks);

  watch.begin("write");
  Result result = result_of(std::move(tour), record);
  files.save_tour(result.tour);
  note_idle_routes(problem, result.tour, callbacks);
  callbacks.throw_failure();
  files.throw_failure();
  master.call_roll();
  watch.describe(result);
  return result;
}

Result bound_on(Master& master, const meguri::Instance& instance, const Options& options) {
  const Stopwatch clock(options.time_spent);
  const Problem& problem = instance.problem();
  const Goal goal = validated_goal(problem, options.goal);
  require_boundable(goal);
  require_no_obstacle(problem, goal);
  UserCallbacks callbacks(options, problem.units);
  Settings settings = settings_for(master, options);
  settings.budget.gap.reset();
  Seconds end = settings.budget.time_limit;
  end -= time_to_finish(master, problem, end);
  const std::optional<SearchedProblem> prepared =
      prepare_costs(problem, {goal}, settings.budget, clock, callbacks);
  const Problem& searched = prepared ? prepared->problem : problem;
  settings.approximation = approximation_of(searched, goal);
  const CanonicalInstance canonical(searched.instance, goal);

  if (end == infinity && !options.rounds) {
    const Seconds time = usual_time(instance.size());
    end = clock.elapsed() + time;
    callbacks.note(fmt::format("No limit given: raising the bound for at most {:g} s.", time));
  }
  Progress progress{.activity = "bound"};
  RankWatch watch(master, clock, callbacks);
  const auto show_progress = [&] {
    progress.seconds = clock.elapsed();
    progress.busy = master.roster().timeline().busy();
    if (end < infinity) progress.seconds_left = std::max(0.0, end - progress.seconds);
    watch.show(progress);
    return callbacks.has_cancelled();
  };
  const BoundRequest request{
      .duration = end - clock.elapsed(),
      .rounds = options.rounds,
      .on_gain = [&](const LowerBound& bound) { progress.lower_bound = bound.proven; }};
  const auto [bound, has_converged] =
      find_lower_bound(master, canonical, settings, Tuning(), request, show_progress);
  callbacks.throw_failure();
  const StopReason limit =
      options.rounds && clock.elapsed() < end ? StopReason::rounds : StopReason::time_limit;
  return {.instance = problem.name,
          .cities = instance.size(),
          .slaves = settings.slaves,
          .seconds = clock.elapsed(),
          .stopped_by = has_converged               ? StopReason::finished
                        : callbacks.has_cancelled() ? StopReason::cancelled
                                                    : limit,
          .lower_bound = searched.units.to_user(bound.proven)};
}

}  // namespace meguri::internal
