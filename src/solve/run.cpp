#include "solve/run.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "model/open_path.hpp"
#include "solve/bounding.hpp"

namespace meguri::internal {

Run::Run(Master& ranks, const CanonicalInstance& cities, const Method& method,
         const Solution& start, const Settings& wishes, const Stopwatch& clock, const Hooks& hooks)
    : master(ranks),
      canonical(cities),
      instance(cities.instance()),
      fleet(cities.fleet()),
      settings(wishes),
      tuning(method.tuning()),
      lease(ranks.lease(instance)),
      kind(choose_kind(instance, fleet.salesmen)),
      best(canonical, settings),
      stop(settings.budget, clock, hooks, best, tuning.time_for_bound),
      saving(canonical, start, method.name(), hooks.save_hooks, best, stop, record),
      hooks_(hooks) {}

int Run::useful_slaves() const {
  return stop.is_paced() ? count(master.fastest_ranks(settings.slaves)) : settings.slaves;
}

void Run::measure(Workload& work) const {
  if (!stop.is_paced()) return;
  const std::vector<Member> ranks = master.fastest_ranks(settings.slaves);
  work.slaves = count(ranks);
  work.mean_speed = 0;
  for (const Member& member : ranks) work.mean_speed += member.speed / work.slaves;
  work.master_speed = master.roster().speeds()[master_rank];
}

/// Taking in a report costs the master some nanoseconds for each city.
Following Run::following() const {
  constexpr Seconds between_reports_per_city = 1e-6;
  constexpr Seconds least_for_saves = 0.05;
  if (!stop.is_paced()) return {};
  const SaveHooks& saves = hooks_.save_hooks;
  const Seconds for_fresh_saves = std::max(least_for_saves, saves.interval / 2);
  return {std::min(between_reports_per_city * instance.size(), for_fresh_saves),
          saving.writes_checkpoints() ? saves.interval : infinity};
}

void Run::offer(Solution solution) {
  if (!best.offer(std::move(solution), stop.elapsed())) return;
  stop.note_gain();
  if (best.is_allowed()) report_progress();
}

void Run::offer(Tour tour) {
  tour = with_fixed_edges(instance, with_open_end_placed(instance, std::move(tour)));
  offer(with_objective(instance, fleet, std::move(tour)));
}

Deadline Run::deadline(Deadline::PollHook chore) {
  return Deadline(stop.time_left(), [this, chore = std::move(chore)] {
    const bool is_done = chore && chore();
    if (!chore && stop.is_paced() && saving.is_due()) saving.save();
    return attend() || stop.reason() || is_done;
  });
}

Deadline Run::uncut_deadline() {
  return Deadline(infinity, [this] {
    attend();
    return false;
  });
}

void Run::set_activity(std::string_view activity) {
  activity_ = activity;
  report_progress();
}

void Run::begin_stage(int index, double part) {
  if (index != saving.point.stage) saving.point = {index, 0, saving.point.streams, {}};
  stop.begin_stage(part, saving.point.rounds);
  exchanges = {};
}

bool Run::begin_round(std::optional<int> patience) {
  find_bound();
  if (stop.has_stalled(patience)) {
    stop.set_stage_reason(StopReason::stalled);
    return false;
  }
  const bool has_begun = begin_short_round();
  if (has_begun && saving.is_due()) saving.save();
  return has_begun;
}

bool Run::begin_short_round() {
  if (!stop.reason()) saving.point.rounds = stop.rounds_begun();
  return stop.begin_round();
}

void Run::find_bound() {
  if (!settings.budget.gap || best.lower_bound()) return;
  const std::string_view activity = activity_;
  set_activity("bound");
  BoundRequest request{.duration = stop.time_for_bound(),
                       .assignment = kind->assignment(),
                       .on_gain = [this](const LowerBound& bound) { shown_bound_ = bound.proven; }};
  if (best.is_allowed()) request.tour_length = best.reported_length();
  const FoundBound found = find_lower_bound(master, canonical, settings, tuning, request, [this] {
    if (saving.is_due()) saving.save();
    return attend();
  });
  best.set_lower_bound(found.bound);
  shown_bound_ = found.bound.proven;
  stop.end_bound();
  report_progress();
  activity_ = activity;
}

void Run::report_progress() const {
  if (!hooks_.on_progress) return;
  Progress progress{.seconds = stop.elapsed(),
                    .activity = activity_,
                    .lower_bound = shown_bound_,
                    .round = stop.rounds_begun(),
                    .busy = master.roster().timeline().busy()};
  if (settings.budget.time_limit < infinity)
    progress.seconds_left = std::max(0.0, settings.budget.time_limit - progress.seconds);
  if (best.is_allowed()) {
    progress.length = best.trace().back().length;
    progress.objective = best.trace().back().objective;
  }
  hooks_.on_progress(progress);
}

bool Run::attend() {
  report_progress();
  const bool is_cancelled = stop.is_cancelled();
  if (is_cancelled && best.is_allowed()) saving.save_on_cancel();
  return is_cancelled;
}

}  // namespace meguri::internal
