#include "solve/solve.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "construct/curve_tour.hpp"
#include "construct/exact_tour.hpp"
#include "meguri/error.hpp"
#include "solve/run.hpp"

namespace meguri::internal {
namespace {

bool is_open_ended(const Method::Step& step) { return step.stage->default_time != nullptr; }

bool is_tiny(const Run& run) {
  return is_solved_exactly(run.instance().size(), run.fleet().salesmen);
}

/// The tour of a run that is stopped before its first stage has one.
Tour last_resort(const Run& run) {
  const SearchInstance& instance = run.instance();
  if (is_tiny(run)) return exact_tour(instance);
  return instance.has_points() ? curve_tour(instance) : identity_tour(instance.size());
}

/// Stages that would go on for ever divide the remaining time equally. Any other takes what it
/// needs.
void run_stages(Run& run, const Method& method, RunRecord& record) {
  const auto& steps = method.steps();
  for (int index = std::min(run.resume_point().stage, count(steps) - 1); index < count(steps);
       ++index) {
    const Method::Step& step = steps[index];
    const Stopwatch watch;
    const auto open_ended = std::count_if(steps.begin() + index, steps.end(), is_open_ended);
    run.begin_stage(index, is_open_ended(step) ? 1.0 / static_cast<double>(open_ended) : 1);
    run.set_activity(step.stage->name);
    const bool has_choice =
        run.instance().size() > (run.instance().is_directed() ? 2 : 3) || run.fleet().is_several();
    if (has_choice && !run.reason_to_stop()) step.stage->run(run, step.parameters);
    if (!run.has_tour()) run.offer(split_evenly(last_resort(run), run.fleet()));
    if (const auto [islands, crossings, migrations] = run.exchanges(); islands > 0)
      record.islands.push_back({count(record.stages), crossings, migrations});
    record.stages.push_back(
        {std::string(step.stage->name), watch.elapsed(),
         run.has_allowed_tour() ? static_cast<Amount>(run.reported_length()) : Amount{infinity}});
    if (run.reason_to_stop()) return;
  }
}

}  // namespace

bool is_solved_exactly(City cities, int salesmen) {
  return cities <= most_cities_for_exact_tour && salesmen == 1;
}

Outcome solve(Master& master, const CanonicalInstance& canonical, const Method& method, Start start,
              const Settings& settings, const Stopwatch& clock, const Hooks& hooks) {
  Autosave autosave(canonical, start.solution, method.name(), hooks.save_hooks);
  Run run(master, canonical, settings, clock, hooks, autosave);
  run.set_activity("start");
  if (!start.solution.tour.empty()) run.offer(canonical.reduce(start.solution.tour));
  if (start.checkpoint) {
    run.offer(canonical.reduce(start.checkpoint->tour));
    run.resume(autosave.resume_point_of(*std::exchange(start.checkpoint, std::nullopt)));
  }
  RunRecord record;
  run_stages(run, method, record);
  run.find_bound();
  if (!run.has_allowed_tour() && !settings.accepts_forbidden_edges) {
    const SearchInstance& instance = run.instance();
    if (is_tiny(run) && instance.is_forbidden_length(tour_length(instance, exact_tour(instance))))
      throw NoTourFound("there is no tour that avoids the forbidden edges");
    throw NoTourFound(
        "the search found no tour that avoids the forbidden edges. There may be none; if there is, "
        "more time may find it");
  }
  if (run.lower_bound()) record.lower_bound = run.lower_bound()->proven;
  record.is_optimal = run.is_optimal();
  record.stopped_by = run.stop_reason();
  record.trace = run.trace();
  const bool is_saved = record.stopped_by == StopReason::cancelled &&
                        autosave.save_on_cancel(run.best(), run.resume_point());
  if (!is_saved) autosave.save_checkpoint(run.best().tour, run.resume_point());
  Solution result = autosave.in_original_cities(run.best());
  record.length = result.length;
  return {std::move(result.tour), std::move(record)};
}

}  // namespace meguri::internal
