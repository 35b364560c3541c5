#pragma once

#include <functional>
#include <string>
#include <utility>

#include "geometry/canonical_instance.hpp"
#include "model/records/checkpoint.hpp"
#include "solve/best_tour.hpp"
#include "solve/settings.hpp"
#include "solve/stop_rule.hpp"
#include "support/recurrence.hpp"

namespace meguri::internal {

/// Decides when a run's tour and checkpoint are saved, and converts them from the canonical
/// instance to the original cities. The caller's SaveHooks do the writing. Only the best tour is
/// ever saved, so a saved tour never gets longer.
class Autosave {
 public:
  /// `start` is the caller's initial tour, or empty. The references must outlive this.
  Autosave(const CanonicalInstance& canonical, const Solution& start, std::string method,
           const SaveHooks& hooks, const BestTour& best, const StopRule& stop,
           const RunRecord& record)
      : canonical_(canonical),
        start_(start),
        method_(std::move(method)),
        hooks_(hooks),
        best_(best),
        stop_(stop),
        record_(record) {}

  /// How far the run has come, in canonical cities. The next checkpoint will hold this.
  ResumePoint point;

  /// Takes the checkpoint's point, unless that run had another method. Throws InputError if its
  /// pieces do not fit their tour.
  void resume_from(Checkpoint checkpoint);
  /// Whether an earlier run had already reached the rounds of the present stage.
  bool is_resuming() const {
    return point.rounds > 0 || point.round || !point.population.tours.empty();
  }

  bool writes_checkpoints() const { return static_cast<bool>(hooks_.save_checkpoint); }
  /// True for the first allowed tour, and then after each interval, while the run goes on. If
  /// saving is slow the interval grows, so that most of the time stays with the search.
  bool is_due() const;
  /// The periodic save, which starts the next interval. The time of `prepare` counts as its own.
  void save(const std::function<void()>& prepare = {});
  /// Saves the tour and then the checkpoint at once, since a cancelled process may be killed before
  /// its search has ended. Only the first call saves, and returns true.
  bool save_on_cancel();
  void save_checkpoint() const;

  /// The best tour of the original cities, or the initial tour if that is shorter. With rounded
  /// distances, a tour that separates two cities on one spot can beat all that keep them together.
  Solution result() const;

 private:
  static constexpr double least_search_per_save = 4;

  void save_tour() const;

  const CanonicalInstance& canonical_;
  const Solution& start_;
  std::string method_;
  const SaveHooks& hooks_;
  const BestTour& best_;
  const StopRule& stop_;
  const RunRecord& record_;
  Recurrence saves_{0, hooks_.interval, least_search_per_save};
  bool has_saved_on_cancel_ = false;
};

}  // namespace meguri::internal
