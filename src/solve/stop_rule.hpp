#pragma once

#include <cstdint>
#include <optional>

#include "solve/best_tour.hpp"
#include "solve/settings.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Decides when a run must stop, and when its present stage has used its time or its rounds.
class StopRule {
 public:
  /// The arguments must outlive this. If the budget asks for a lower bound, the fraction
  /// `part_for_bound` of its time is kept from the stages.
  StopRule(const Budget& budget, const Stopwatch& clock, const Hooks& hooks, const BestTour& best,
           double part_for_bound);

  Seconds elapsed() const { return clock_.elapsed(); }
  bool is_cancelled() const { return hooks_.should_stop && hooks_.should_stop(); }
  /// Why the whole run must stop now; nothing if it may go on.
  std::optional<StopReason> reason() const;

  /// Whether it stops before its time, so that a later run may want to go on with its round.
  bool is_interrupted() const { return reason() && reason() != StopReason::time_limit; }

  /// Gives the stage the fraction `part` of the time that is left. A resumed stage has already
  /// completed some rounds.
  void begin_stage(double part, std::int64_t completed_rounds);
  Seconds time_left() const { return stage_end_ - elapsed(); }
  /// Whether rounds may size their work by the clock.
  bool is_paced() const { return !budget_.rounds && stage_end_ < infinity; }
  /// Whether the time limit is only a default, so that a stage may end as soon as it stalls.
  bool has_default_time() const { return budget_.ends_on_stall && is_paced(); }
  /// Records why the stage is about to end.
  void set_stage_reason(StopReason reason) { stage_reason_ = reason; }
  /// Why the last stage ended.
  StopReason last_reason() const { return reason().value_or(stage_reason_); }

  /// Counts a new round. Returns false instead if the stage's time or rounds are spent.
  bool begin_round();
  std::int64_t rounds_begun() const { return rounds_; }
  void note_gain() { last_gaining_round_ = rounds_; }
  /// The rounds that have begun since the last gain.
  std::int64_t idle_rounds() const { return rounds_ - last_gaining_round_; }
  /// Whether a run without a limit has gone so long without a gain that it should end. That takes
  /// `patience` idle rounds, or by default five and as many as it took to reach the last gain.
  bool has_stalled(std::optional<int> patience) const;

  /// The most that the lower bound may take, if it begins now.
  Seconds time_for_bound() const;
  /// Returns the time that was kept for the bound to the present stage, which has paid for it.
  void end_bound();

 private:
  const Budget& budget_;
  const Stopwatch& clock_;
  const Hooks& hooks_;
  const BestTour& best_;
  Seconds kept_for_bound_ = 0;
  Seconds stage_end_ = infinity;
  StopReason stage_reason_ = StopReason::finished;
  std::int64_t rounds_ = 0;
  std::int64_t last_gaining_round_ = 0;
};

}  // namespace meguri::internal
