#include "solve/solve.hpp"

#include <algorithm>
#include <utility>

#include "solve/run.hpp"

namespace meguri {
namespace {

bool is_open_ended(const Method::Step& step) {
  return step.stage->default_time != nullptr;
}

/// The open-ended stages that are left share the time equally; any other takes what it needs.
void run_stages(Run& run, const Method& method, RunRecord& record) {
  auto sharing = std::ranges::count_if(method.steps(), is_open_ended);
  for (const Method::Step& step : method.steps()) {
    const Stopwatch watch;
    run.begin_stage(is_open_ended(step) ? 1.0 / static_cast<double>(sharing--) : 1);
    run.announce(step.stage->name);
    const bool has_choice = run.instance().size() > 3;
    if (has_choice && !run.interruption()) step.stage->run(run, step.parameters);
    // The cities are numbered along a space-filling curve, so this is a fair last resort.
    if (!run.has_tour()) run.offer(identity_tour(run.instance().size()));
    record.stages.push_back(
        {std::string(step.stage->name), watch.elapsed(), run.reported_length()});
    if (run.interruption()) return;
  }
}

}  // namespace

Outcome solve(Master& master, const CanonicalInstance& problem, const Method& method,
              Solution start, const Settings& settings, const Stopwatch& clock,
              const Hooks& hooks) {
  Run run(master, problem.instance(), problem.expansion_cost(), settings, clock, hooks);
  if (!start.tour.empty()) {
    run.announce("start");
    run.offer(problem.reduce(start.tour));
  }
  RunRecord record;
  record.cities = problem.original_size();
  record.method = method.name();
  record.seed = settings.seed;
  record.slaves = settings.slaves;
  run_stages(run, method, record);
  record.stopped_by = run.stop_reason();
  record.trace = run.trace();

  // Rounding can make a detour over a duplicate shorter than any tour that keeps them together.
  const bool keeps_start = !start.tour.empty() && start.length < run.reported_length();
  record.length = keeps_start ? start.length : run.reported_length();
  return {keeps_start ? std::move(start.tour) : problem.expand(run.best().tour), std::move(record)};
}

}  // namespace meguri
