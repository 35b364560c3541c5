#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "model/records/lower_bound.hpp"
#include "model/records/run_record.hpp"
#include "model/tour.hpp"
#include "parallel/master.hpp"
#include "solve/autosave.hpp"
#include "solve/settings.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// The state of one run on the master: the instance, the best tour, the budget and the ranks.
/// A stage gets this and nothing else.
class Run {
 public:
  /// The arguments must outlive the run.
  Run(Master& master, const CanonicalInstance& canonical, const Settings& settings,
      const Stopwatch& clock, const Hooks& hooks, Autosave& autosave);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() { master_.forget(instance()); }

  // What is to be solved.

  /// The canonical instance, whose cities are not numbered as in the file.
  const SearchInstance& instance() const { return canonical_.instance(); }
  const Fleet& fleet() const { return canonical_.fleet(); }
  /// The canonical cities in the order of their file.
  Tour file_order() const { return canonical_.reduce(identity_tour(canonical_.original_size())); }
  /// The integer length that a parameter means by "1 unit of length".
  double unit_length() const { return settings_.unit_length; }

  // The ranks and the random numbers.

  Master& master() const { return master_; }
  int slaves() const { return settings_.slaves; }
  /// The slaves, but in a paced run no more than the ranks: several paced islands on one rank would
  /// compete for its time.
  int useful_slaves() const { return is_paced() ? std::min(slaves(), master_.ranks()) : slaves(); }
  /// Each slave's speed from --speeds; empty if they are equal.
  const std::vector<double>& speeds() const { return settings_.speeds; }
  /// The user's --seed.
  Seed seed() const { return settings_.seed; }
  /// The seed of a new stream of random numbers; each call gives another.
  Seed next_seed() { return stream_seed(settings_.seed, resume_point_.streams++); }

  // The best tour.

  bool has_tour() const { return !best_.tour.empty(); }
  /// Until this is true, the best tour has a forbidden edge, and is neither reported nor saved.
  bool has_allowed_tour() const { return !trace_.empty(); }
  const Solution& best() const { return best_; }
  /// Takes the tour as the best unless it is worse, and reports a gain as progress. Any order of
  /// the cities will do: fixed edges and the ends of a path are restored first.
  void offer(Tour tour);
  /// The quicker form, for a solution that is known to keep the fixed edges and to have that
  /// length.
  void offer(Solution solution);
  /// The best tour's length over the original cities.
  Length reported_length() const { return best_.length + expansion_cost_; }
  Amount reported_objective() const {
    return fleet().is_several() ? Amount{best_.objective} : static_cast<Amount>(reported_length());
  }

  // The lower bound.

  /// Finds the bound, if one is asked for and has not been found yet. Its time is set aside from
  /// the start, so this leaves a stage no less than it had. `begin_round` calls it.
  void find_bound();
  const std::optional<LowerBound>& lower_bound() const { return lower_bound_; }
  bool is_optimal() const { return proven_ == StopReason::optimal; }

  // The budget of the present stage.

  Seconds elapsed() const { return clock_.elapsed(); }
  Seconds time_left() const { return stage_end_ - elapsed(); }
  /// Passes when the stage's time is up or the whole run must stop. Polling it reports progress,
  /// and saves the best tour as soon as the run is cancelled.
  Deadline deadline();
  /// Whether rounds may size their work by the clock.
  bool is_paced() const { return !settings_.budget.rounds && stage_end_ < infinity; }
  /// Whether the time limit is only a default, so that a stage may end as soon as it stalls.
  bool has_default_time() const { return settings_.budget.ends_on_stall && is_paced(); }
  /// Starts the next round, with a checkpoint if one is due. Returns false instead if the stage's
  /// time or rounds are spent, or if it has stalled.
  bool begin_round();
  /// Like `begin_round`, for rounds of microseconds: it neither saves nor looks for a stall.
  bool begin_short_round();
  std::int64_t rounds_begun() const { return rounds_; }
  /// Records why the stage is about to end by its own choice.
  void set_stop_reason(StopReason reason) { stage_reason_ = reason; }
  /// Why the whole run must stop now; nothing if it may go on.
  std::optional<StopReason> reason_to_stop() const;

  // Progress and the report.

  /// Reports what the run is doing now. The text must outlive the run.
  void set_activity(std::string_view activity);
  void count_exchanges(const Exchanges& exchanges) { exchanges_ += exchanges; }
  /// What the islands of the present stage have exchanged.
  const Exchanges& exchanges() const { return exchanges_; }

  // Checkpoints.

  /// Whether an earlier run had already reached the rounds of this stage.
  bool is_resuming() const { return resume_point_.rounds > 0 || !population().tours.empty(); }
  /// The islands' tours that the next checkpoint will hold, or that the last one held.
  const SavedIslands& population() const { return resume_point_.population; }
  void set_population(SavedIslands population) { resume_point_.population = std::move(population); }
  bool writes_checkpoints() const { return autosave_.writes_checkpoints(); }
  bool is_save_due() const { return has_allowed_tour() && !reason_to_stop() && autosave_.is_due(); }
  /// Only the best tour is ever saved, so a saved tour never gets longer.
  void save() { autosave_.save(best_, resume_point_); }

  // For `solve`, which runs the stages.

  /// Continues from a checkpoint, whose tour has already been offered.
  void resume(ResumePoint resume_point) { resume_point_ = std::move(resume_point); }
  const ResumePoint& resume_point() const { return resume_point_; }
  /// Starts the method's stage `index`, and gives it the fraction `part` of the time that is left.
  void begin_stage(int index, double part);
  /// Why the last stage ended.
  StopReason stop_reason() const { return reason_to_stop().value_or(stage_reason_); }
  const std::vector<TracePoint>& trace() const { return trace_; }

 private:
  void report_progress() const;
  /// Does the work of a deadline's hook, and returns whether the run is cancelled.
  bool attend();
  void judge_best();

  Master& master_;
  const CanonicalInstance& canonical_;
  Length expansion_cost_;  // See CanonicalInstance::expansion_cost.
  const Settings& settings_;
  const Stopwatch& clock_;
  const Hooks& hooks_;
  Autosave& autosave_;

  Solution best_;
  std::optional<LowerBound> lower_bound_;
  std::optional<StopReason> proven_;  // Why the bound lets the run stop with its best tour.
  Seconds time_for_bound_ = 0;        // Set aside until the bound is found.
  std::vector<TracePoint> trace_;
  std::string_view activity_;
  ResumePoint resume_point_;
  Exchanges exchanges_;
  Seconds stage_end_ = infinity;
  StopReason stage_reason_ = StopReason::finished;
  std::int64_t rounds_ = 0;
  std::int64_t last_gaining_round_ = 0;
};

}  // namespace meguri::internal
