#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "core/tour.hpp"
#include "parallel/master.hpp"
#include "solve/settings.hpp"

namespace meguri {

/// What the stages of one search share on the master: the best tour, the budget and the ranks.
class Run {
 public:
  /// `hidden_length` is added to every length that leaves the run, or is compared with the target.
  Run(Master& master, const Instance& instance, Length hidden_length, const Settings& settings,
      const Stopwatch& clock, Hooks hooks);

  Master& master() const { return master_; }
  const Instance& instance() const { return instance_; }
  int slaves() const { return settings_.slaves; }
  /// A new stream of random numbers at each call.
  Seed next_seed() { return stream_seed(settings_.seed, streams_++); }

  bool has_tour() const { return !best_.tour.empty(); }
  const Solution& best() const { return best_; }
  Length reported_length() const { return best_.length + hidden_length_; }
  /// Keeps the tour unless it is longer than the best.
  void offer(Solution solution);
  /// The same for a construction that knows nothing of fixed edges.
  void offer(Tour tour);

  /// Gives the next stage `part` of the time that is left, and a fresh count of rounds.
  void begin_stage(double part);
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
  std::int64_t rounds_begun() const { return rounds_; }

  /// Why the whole run must stop now, if it must.
  std::optional<StopReason> interruption() const;
  /// Why the last stage ended.
  StopReason stop_reason() const { return interruption().value_or(stage_reason_); }
  const std::vector<TracePoint>& trace() const { return trace_; }

 private:
  void report_progress() const;

  Master& master_;
  const Instance& instance_;
  Length hidden_length_;
  Settings settings_;
  const Stopwatch& clock_;
  Hooks hooks_;
  Solution best_;
  std::vector<TracePoint> trace_;
  std::string_view activity_;
  std::int64_t streams_ = 0;
  Seconds stage_end_ = infinity;
  StopReason stage_reason_ = StopReason::finished;
  std::int64_t rounds_ = 0;
  std::int64_t last_gaining_round_ = 0;
};

}  // namespace meguri
