#include "solve/stop_rule.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

StopRule::StopRule(const Budget& budget, const Stopwatch& clock, const Hooks& hooks,
                   const BestTour& best, double part_for_bound)
    : budget_(budget), clock_(clock), hooks_(hooks), best_(best) {
  if (budget.gap && budget.time_limit < infinity)
    kept_for_bound_ = part_for_bound * std::max(0.0, budget.time_limit - elapsed());
}

std::optional<StopReason> StopRule::reason() const {
  if (best_.proof()) return best_.proof();
  if (budget_.target && best_.is_allowed() && best_.reported_objective() <= *budget_.target)
    return StopReason::target;
  if (is_cancelled()) return StopReason::cancelled;
  if (elapsed() >= budget_.time_limit) return StopReason::time_limit;
  return std::nullopt;
}

void StopRule::begin_stage(double part, std::int64_t completed_rounds) {
  const Seconds now = elapsed();
  stage_end_ = now + part * (budget_.time_limit - kept_for_bound_ - now);
  stage_reason_ = StopReason::finished;
  rounds_ = last_gaining_round_ = completed_rounds;
}

bool StopRule::begin_round() {
  if (budget_.rounds && rounds_ >= *budget_.rounds) {
    stage_reason_ = StopReason::rounds;
    return false;
  }
  if (reason() || time_left() <= 0) {
    stage_reason_ = StopReason::time_limit;
    return false;
  }
  ++rounds_;
  return true;
}

bool StopRule::has_stalled(std::optional<int> patience) const {
  constexpr std::int64_t fewest_idle_rounds = 5;
  return budget_.ends_on_stall &&
         idle_rounds() >=
             (patience ? *patience : std::max(fewest_idle_rounds, last_gaining_round_));
}

Seconds StopRule::time_for_bound() const {
  if (budget_.time_limit == infinity) return infinity;
  return std::min(kept_for_bound_, budget_.time_limit - elapsed());
}

void StopRule::end_bound() { stage_end_ += std::exchange(kept_for_bound_, 0); }

}  // namespace meguri::internal
