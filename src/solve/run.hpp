#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "core/tour.hpp"
#include "parallel/master.hpp"
#include "solve/keeper.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// What the stages of one search share on the master: the best tour, the budget and the ranks.
class Run {
 public:
  /// The arguments must outlive the run.
  Run(Master& master, const CanonicalInstance& problem, const Settings& settings,
      const Stopwatch& clock, const Hooks& hooks, Keeper& keeper);

  Master& master() const { return master_; }
  const Instance& instance() const { return problem_.instance(); }
  const Fleet& fleet() const { return problem_.fleet(); }
  /// The cities as their file lists them.
  Tour file_order() const { return problem_.reduce(identity_tour(problem_.original_size())); }
  double unit_length() const { return settings_.unit_length; }
  int slaves() const { return settings_.slaves; }
  Seed seed() const { return settings_.seed; }
  const std::vector<double>& speeds() const { return settings_.speeds; }
  /// A new stream of random numbers at each call.
  Seed next_seed() { return stream_seed(settings_.seed, bookmark_.streams++); }

  bool has_tour() const { return !best_.tour.empty(); }
  const Solution& best() const { return best_; }
  Length reported_length() const { return best_.length + hidden_length_; }
  Amount reported_objective() const {
    return fleet().is_several() ? Amount{best_.objective} : static_cast<Amount>(reported_length());
  }

  /// Keeps the tour unless it is worse than the best.
  void offer(Solution solution);
  /// The same for a construction that knows nothing of fixed edges or of a path's ends.
  void offer(Tour tour);

  /// Goes on from a checkpoint, whose tour has been offered.
  void resume(Bookmark bookmark) { bookmark_ = std::move(bookmark); }
  /// Gives stage `index` `part` of the time that is left.
  void begin_stage(int index, double part);
  /// Whether the stage had got to its rounds in an earlier run.
  bool is_resuming() const { return bookmark_.rounds > 0 || !population().tours.empty(); }
  /// Names what the run is doing, for its progress. The text must outlive the run.
  void announce(std::string_view activity);

  Seconds elapsed() const { return clock_.elapsed(); }
  Seconds time_left() const { return stage_end_ - elapsed(); }
  /// Passes at the end of the stage's time, or when the whole run must stop.
  Deadline deadline();
  /// Whether rounds may size their work by the clock. If not, the run is repeatable.
  bool is_paced() const { return !settings_.budget.rounds && stage_end_ < infinity; }

  /// Counts one more round of the stage, unless its budget is spent.
  bool begin_round();
  /// The same for a stage whose rounds are too short to tell a stall by.
  bool begin_short_round();
  void end_stage(StopReason reason) { stage_reason_ = reason; }
  std::int64_t rounds_begun() const { return rounds_; }

  const Bookmark& bookmark() const { return bookmark_; }
  /// The islands' tours as they were last kept or resumed.
  const Population& population() const { return bookmark_.population; }
  void keep(Population population);
  bool keeps_checkpoints() const { return keeper_.keeps_checkpoints(); }
  bool is_save_due() const { return has_tour() && !interruption() && keeper_.is_due(); }
  /// Saves a tour from the middle of a round. It is not offered, or the result would depend on
  /// when.
  void save(const Solution& snapshot);

  /// Why the whole run must stop now, if it must.
  std::optional<StopReason> interruption() const;
  /// Why the last stage ended.
  StopReason stop_reason() const { return interruption().value_or(stage_reason_); }
  const std::vector<TracePoint>& trace() const { return trace_; }

 private:
  void report_progress() const;

  Master& master_;
  const CanonicalInstance& problem_;
  Length hidden_length_;  // What the original cities add to every tour.
  const Settings& settings_;
  const Stopwatch& clock_;
  const Hooks& hooks_;
  Keeper& keeper_;
  Solution best_;
  std::vector<TracePoint> trace_;
  std::string_view activity_;
  Bookmark bookmark_;
  Seconds stage_end_ = infinity;
  StopReason stage_reason_ = StopReason::finished;
  std::int64_t rounds_ = 0;
  std::int64_t last_gaining_round_ = 0;
};

}  // namespace meguri::internal
