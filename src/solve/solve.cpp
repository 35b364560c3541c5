#include "solve/solve.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "solve/run.hpp"

namespace meguri::internal {
namespace {

bool is_open_ended(const Method::Step& step) { return step.stage->default_time != nullptr; }

/// The open-ended stages that are left share the time equally; any other takes what it needs.
void run_stages(Run& run, const Method& method, RunRecord& record) {
  const auto& steps = method.steps();
  for (int index = std::min(run.bookmark().stage, count(steps) - 1); index < count(steps);
       ++index) {
    const Method::Step& step = steps[index];
    const Stopwatch watch;
    const auto sharing = std::count_if(steps.begin() + index, steps.end(), is_open_ended);
    run.begin_stage(index, is_open_ended(step) ? 1.0 / static_cast<double>(sharing) : 1);
    run.announce(step.stage->name);
    const bool has_choice = run.instance().size() > 3 || run.fleet().is_several();
    if (has_choice && !run.interruption()) step.stage->run(run, step.parameters);
    // The cities are numbered along a space-filling curve, so this is a fair last resort.
    if (!run.has_tour()) run.offer(dealt_evenly(identity_tour(run.instance().size()), run.fleet()));
    record.stages.push_back({std::string(step.stage->name), watch.elapsed(),
                             static_cast<Amount>(run.reported_length())});
    if (run.interruption()) return;
  }
}

}  // namespace

Outcome solve(Master& master, const CanonicalInstance& problem, const Method& method, Start start,
              const Settings& settings, const Stopwatch& clock, const Hooks& hooks) {
  Keeper keeper(problem, method.name(), hooks.saving);
  Run run(master, problem, settings, clock, hooks, keeper);
  run.announce("start");
  if (!start.solution.tour.empty()) run.offer(problem.reduce(start.solution.tour));
  if (start.checkpoint) {
    run.offer(problem.reduce(start.checkpoint->tour));
    run.resume(keeper.resume(*std::exchange(start.checkpoint, std::nullopt)));
  }
  RunRecord record;
  run_stages(run, method, record);
  record.stopped_by = run.stop_reason();
  record.trace = run.trace();
  if (record.stopped_by == StopReason::cancelled) keeper.rescue(run.best());
  keeper.save_checkpoint(run.best().tour, run.bookmark());

  // Rounding can make a detour over a duplicate shorter than any tour that keeps them together.
  const bool keeps_start = !problem.fleet().is_several() && !start.solution.tour.empty() &&
                           start.solution.length < run.reported_length();
  record.length = keeps_start ? start.solution.length : run.reported_length();
  return {keeps_start ? std::move(start.solution.tour) : problem.expand(run.best().tour),
          std::move(record)};
}

}  // namespace meguri::internal
