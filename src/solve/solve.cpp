#include "solve/solve.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "construct/first_tours.hpp"
#include "meguri/error.hpp"
#include "model/limits.hpp"
#include "model/problem/goal.hpp"
#include "solve/last_resort.hpp"
#include "solve/run.hpp"

namespace meguri::internal {
namespace {

bool is_open_ended(const Method::Step& step) { return step.stage->default_time != nullptr; }

/// Whether the run has no tour, or its time ran out on one that is forbidden or likely to be poor.
/// With points, every first tour is whole. `had_tour` says if the stage began with one.
bool needs_last_resort(const Run& run, const Stage& stage, bool had_tour) {
  const SearchInstance& instance = run.instance;
  if (!run.best.exists()) return true;
  if (run.stop.reason() != StopReason::time_limit || run.stop.rounds_begun() > 0 ||
      instance.has_points())
    return false;
  if (!run.best.is_allowed()) return !run.settings.accepts_forbidden_edges;
  // On a road graph even a given tour gets a rival, since a poor one takes long to measure.
  return (stage.name == "auto" || stage.name == "eax") && instance.size() <= max_matrix_cities &&
         (!had_tour || instance.is_estimated());
}

/// Stages that would go on for ever divide the remaining time equally. Any other takes what it
/// needs.
void run_stages(Run& run, const Method& method) {
  RunRecord& record = run.record;
  const auto& steps = method.steps();
  for (int index = std::min(run.saving.point.stage, count(steps) - 1); index < count(steps);
       ++index) {
    const Method::Step& step = steps[index];
    const Stopwatch watch;
    const auto open_ended = std::count_if(steps.begin() + index, steps.end(), is_open_ended);
    run.begin_stage(index, is_open_ended(step) ? 1.0 / static_cast<double>(open_ended) : 1);
    run.set_activity(step.stage->name);
    const bool had_tour = run.best.exists();
    const bool has_choice = run.instance.size() >= run.kind->fewest_cities_to_search();
    if (has_choice && !run.stop.reason()) step.stage->run(run, step.parameters);
    if (needs_last_resort(run, *step.stage, had_tour)) offer_last_resort(run);
    const bool is_last = run.stop.reason() || index + 1 == count(steps);
    if (is_last && !run.best.is_allowed() && !run.settings.accepts_forbidden_edges)
      run.kind->salvage(run);
    if (const auto [islands, crossings, migrations] = run.exchanges; islands > 0)
      record.islands.push_back({count(record.stages), crossings, migrations});
    record.stages.push_back({std::string(step.stage->name), watch.elapsed(),
                             run.best.is_allowed() ? static_cast<Amount>(run.best.reported_length())
                                                   : Amount{infinity}});
    if (is_last) return;
  }
}

}  // namespace

bool is_solved_exactly(City cities, int salesmen) {
  return cities <= most_cities_for_exact_tour && salesmen == 1;
}

bool is_solved_exactly(City cities, const Goal& goal) {
  return is_solved_exactly(cities + (is_path(goal) ? 1 : 0), goal.salesmen);
}

Outcome solve(Master& master, const CanonicalInstance& canonical, const Method& method, Start start,
              const Settings& settings, const Stopwatch& clock, const Hooks& hooks) {
  Run run(master, canonical, method, start.solution, settings, clock, hooks);
  run.set_activity("start");
  if (!start.solution.tour.empty()) run.offer(canonical.reduce(start.solution.tour));
  if (start.checkpoint) {
    const Tour saved = canonical.reduce(start.checkpoint->tour);
    // Saved pieces are cut from an older tour, and would leave a shorter initial one unused.
    if (run.best.exists() && run.best.solution().length < tour_length(run.instance, saved))
      start.checkpoint->resume_point.round.reset();
    run.offer(saved);
    run.saving.resume_from(*std::exchange(start.checkpoint, std::nullopt));
  }
  run_stages(run, method);
  RunRecord record = run.record;
  run.find_bound();
  if (!run.best.is_allowed() && !settings.accepts_forbidden_edges) {
    const SearchInstance& instance = run.instance;
    if (is_tiny(run) && instance.is_forbidden_length(tour_length(instance, exact_tour(instance))))
      throw NoTourFound("there is no tour that avoids the forbidden edges");
    throw NoTourFound(
        "the search found no tour that avoids the forbidden edges. There may be none; if there is, "
        "more time may find it");
  }
  if (run.best.lower_bound()) record.lower_bound = run.best.lower_bound()->proven;
  record.is_optimal = run.best.proof() == StopReason::optimal;
  record.stopped_by = run.stop.last_reason();
  record.trace = run.best.trace();
  const bool is_saved = record.stopped_by == StopReason::cancelled && run.saving.save_on_cancel();
  if (!is_saved) run.saving.save_checkpoint();
  Solution result = run.saving.result();
  record.length = result.length;
  return {std::move(result.tour), std::move(record)};
}

}  // namespace meguri::internal
