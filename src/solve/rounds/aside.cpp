#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <utility>

#include "construct/blocks.hpp"
#include "solve/solve.hpp"

namespace meguri::internal {

Tour solve_aside(Run& run, const CanonicalInstance& instance, Aside aside) {
  constexpr Seconds between_tours = 0.05;
  Settings settings{.budget = {.time_limit = std::max(aside.duration, aside.patience)},
                    .seed = run.next_seed(),
                    .slaves = run.settings.slaves,
                    .accepts_forbidden_edges = true};
  if (aside.duration == infinity) settings.budget.rounds = aside.rounds;
  settings.budget.ends_on_stall = aside.ends_on_stall;
  const Deadline deadline = run.deadline();
  const Countdown end(aside.patience > aside.duration ? aside.duration : infinity);
  bool is_allowed = false;
  const Hooks hooks{
      .on_progress = [&](const Progress& progress) { is_allowed = progress.length.has_value(); },
      .should_stop = [&] { return deadline.poll_passed() || (is_allowed && end.passed()); },
      .save_hooks = {between_tours, aside.on_tour, aside.on_tour != nullptr}};
  return solve(run.master, instance, Method("auto", {}, run.tuning), Start{std::move(aside.first)},
               settings, Stopwatch(), hooks)
      .tour;
}

void search_blocks(Run& run) {
  constexpr double time_for_shortcuts = 0.1;
  constexpr double least_part = 0.15;
  constexpr std::int64_t most_rounds = 3;
  // Few blocks are soon in order, and few cities gain more from their own search.
  constexpr City few_blocks = 50;
  constexpr City few_cities = 250;
  const SearchInstance& matrix = run.instance;
  const std::int64_t rounds = std::min(run.settings.budget.rounds.value_or(1), most_rounds);
  if (matrix.has_points() || (matrix.is_sparse() && !matrix.is_estimated()) ||
      run.fleet.is_several() || rounds == 0 || run.stop.rounds_begun() > 0 ||
      !run.saving.point.population.tours.empty() || run.saving.point.round)
    return;
  const Deadline deadline = run.deadline();
  const std::optional<Blocks> blocks =
      Blocks::find(matrix, run.best.tour(), deadline.part(time_for_shortcuts));
  if (!blocks) return;
  run.find_bound();
  if (run.stop.reason()) return;
  run.set_activity("blocks");
  const double part =
      std::max(least_part, 1 - blocks->inner_part() / run.tuning.most_within_blocks);
  const auto offer = [&](const Tour& order) { run.offer(blocks->expand(order)); };
  Aside aside{
      .duration =
          run.stop.is_paced() ? run.tuning.time_for_blocks * part * run.stop.time_left() : infinity,
      .rounds = rounds,
      .ends_on_stall = run.stop.has_default_time() || blocks->instance().size() <= few_blocks ||
                       matrix.size() <= few_cities};
  // Which tours come on the way depends on the clock, so a repeatable run must not take them.
  if (run.stop.is_paced()) aside.on_tour = offer;
  const Tour order = solve_aside(run, CanonicalInstance(blocks->instance()), std::move(aside));
  offer(order);
  run.kind->descend_from(run, blocks->expand(order));
}

}  // namespace meguri::internal
