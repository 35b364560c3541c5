#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <optional>

#include "improve/regions.hpp"
#include "solve/rounds/rivals.hpp"

namespace meguri::internal {
namespace {

/// What the size of the next round depends on, of the rounds so far.
struct Pacing {
  Seconds longest_round = 0;
  /// Set for a small instance without a limit. Its rounds have this length, which doubles after a
  /// gain. When a few in a row find nothing shorter, more time would almost surely buy nothing.
  std::optional<Seconds> short_round{};
};

RoundPlan plan_next(const Run& run, const Workload& work, const Pacing& pacing) {
  const Seconds time_left = run.stop.is_paced() ? run.stop.time_left() : infinity;
  if (pacing.short_round) return plan_single_round(work, std::min(*pacing.short_round, time_left));
  if (const auto& saved = run.saving.point.round)
    return plan_resumed_pieces(work, *saved, time_left);
  if (!run.saving.point.population.tours.empty())
    return plan_resumed_round(work, run.saving.point, time_left);
  if (run.stop.is_paced()) return plan_round(work, time_left, pacing.longest_round);
  return plan_unpaced_round(work, run.stop.rounds_begun());
}

Seconds effort_already_spent(const ResumePoint& point) {
  return point.round ? point.round->effort - point.round->effort_left
                     : point.effort_of_population * point.population.time_used;
}

}  // namespace

void run_rounds(Run& run, Workload work) {
  Kind& kind = *run.kind;
  ResumePoint& point = run.saving.point;
  if (!run.stop.is_paced()) point.round.reset();
  if (kind.may_gain(run)) search_blocks(run);
  Pacing pacing;
  Rivals rivals;
  if (run.stop.has_default_time() && !run.saving.is_resuming())
    pacing.short_round = first_round_until_stall(work);
  const auto patience = pacing.short_round ? std::optional(work.tuning.idle_rounds) : std::nullopt;

  while (kind.may_gain(run) && run.begin_round(patience)) {
    if (!run.best.is_allowed()) kind.repair(run);
    run.measure(work);
    // A resumed round counts as long as it would have been unbroken.
    const Stopwatch watch(effort_already_spent(point) / work.all_speeds());
    const RoundPlan round = plan_next(run, work, pacing);
    if (point.population.tours.empty()) {
      point.effort_of_population =
          round.duration < infinity ? std::max(0.0, round.duration) * work.all_speeds() : 0;
    }
    Borders borders;
    if (round.is_repeated) {
      rivals.search(run, work, round);
    } else {
      kind.search(run, round, borders);
    }
    run.measure(work);
    if (const auto seams = plan_seams(work, round, run.stop.time_left());
        seams && !run.stop.reason())
      kind.search(run, *seams, borders);
    pacing.longest_round = std::max(pacing.longest_round, watch.elapsed());
    if (pacing.short_round && run.stop.idle_rounds() == 0) *pacing.short_round *= 2;
  }
}

}  // namespace meguri::internal
