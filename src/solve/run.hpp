#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "parallel/master.hpp"
#include "solve/autosave.hpp"
#include "solve/best_tour.hpp"
#include "solve/kind.hpp"
#include "solve/method.hpp"
#include "solve/settings.hpp"
#include "solve/stop_rule.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// One run on the master. A stage gets this and nothing else. Its parts are public, and its methods
/// do what concerns several of them at once.
class Run {
 public:
  /// `start` is the caller's initial tour, or empty. The arguments must outlive the run.
  Run(Master& ranks, const CanonicalInstance& cities, const Method& method, const Solution& start,
      const Settings& wishes, const Stopwatch& clock, const Hooks& hooks);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  Master& master;
  const CanonicalInstance& canonical;
  const SearchInstance&
      instance;  // The canonical one, whose cities are not numbered as in the file.
  const Fleet& fleet;
  const Settings& settings;
  const Tuning& tuning;
  const Lease lease;
  const std::unique_ptr<Kind> kind;
  RunRecord record;  // Of the stages that have ended.
  BestTour best;     // Stages change it only through `offer`.
  StopRule stop;
  Autosave saving;
  Exchanges exchanges;  // Among the islands of the present stage.

  /// The slaves, but in a paced run no more than the ranks that answer: several paced islands on
  /// one rank would compete for its time.
  int useful_slaves() const;
  /// Brings the slaves and their speeds up to date, if the run is paced.
  void measure(Workload& work) const;
  Batch::Timing timing() const {
    return stop.is_paced() ? Batch::Timing::timed : Batch::Timing::repeatable;
  }
  /// How often free islands should report, and send their populations.
  Following following() const;
  /// The seed of a new stream of random numbers; each call gives another.
  Seed next_seed() { return stream_seed(settings.seed, saving.point.streams++); }

  /// Takes the tour as the best unless it is worse, and reports a gain as progress. Any order of
  /// the cities will do: fixed edges and the ends of a path are restored first.
  void offer(Tour tour);
  /// The quicker form, for a solution that is known to keep the fixed edges and to have that
  /// length.
  void offer(Solution solution);

  /// Passes when the stage's time is up or the whole run must stop. Polling it reports progress,
  /// and saves the best tour as soon as the run is cancelled. In a paced run it also saves when
  /// that is due, unless there is a `chore`, which then does so, and may return true to make it
  /// pass.
  Deadline deadline(Deadline::PollHook chore = {});
  /// Never passes, but does the same when it is polled.
  Deadline uncut_deadline();
  /// Reports what the run is doing now. The text must outlive the run.
  void set_activity(std::string_view activity);

  /// Starts the method's stage `index`, and gives it the fraction `part` of the time that is left.
  void begin_stage(int index, double part);
  /// Starts the next round, with a checkpoint if one is due. Returns false instead if the stage's
  /// time or rounds are spent, or if it has stalled; see `StopRule::has_stalled` for `patience`.
  bool begin_round(std::optional<int> patience = std::nullopt);
  /// Like `begin_round`, for rounds of microseconds: it neither saves nor looks for a stall.
  bool begin_short_round();
  /// Finds the lower bound, if one is asked for and has not been found yet. Its time is set aside
  /// from the start, so this leaves a stage no less than it had. `begin_round` calls it.
  void find_bound();

 private:
  void report_progress() const;
  /// Does the work of a deadline's hook, and returns whether the run is cancelled.
  bool attend();

  const Hooks& hooks_;
  std::string_view activity_;
  std::optional<Amount> shown_bound_;  // It rises while the bound is being found.
};

}  // namespace meguri::internal
