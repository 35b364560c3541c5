#pragma once

#include <string>
#include <utility>

#include "geometry/canonical_instance.hpp"
#include "model/records/checkpoint.hpp"
#include "model/tour.hpp"
#include "solve/settings.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Decides when a run's tour and checkpoint are saved, and converts them from the canonical
/// instance to the original cities. The caller's SaveHooks do the writing.
class Autosave {
 public:
  /// `start` is the caller's initial tour, or empty. It, `canonical` and `hooks` must outlive this.
  Autosave(const CanonicalInstance& canonical, const Solution& start, std::string method,
           const SaveHooks& hooks)
      : canonical_(canonical), start_(start), method_(std::move(method)), hooks_(hooks) {}

  /// `best` as a tour of the original cities, or the initial tour if that is shorter. With rounded
  /// distances, a tour that separates two cities on one spot can beat all that keep them together.
  Solution in_original_cities(const Solution& best) const;

  bool writes_checkpoints() const { return static_cast<bool>(hooks_.save_checkpoint); }

  /// True at the start, and then after each interval. If saving is slow the interval grows, so that
  /// most of the time stays with the search.
  bool is_due() const;
  /// The periodic save, which starts the next interval.
  void save(const Solution& best, const ResumePoint& resume_point);
  void save_checkpoint(const Tour& best, const ResumePoint& resume_point) const;

  /// Saves the tour and then the checkpoint at once, since a cancelled process may be killed before
  /// its search has ended. Only the first call saves, and returns true.
  bool save_on_cancel(const Solution& best, const ResumePoint& resume_point);

  /// Where the checkpoint's run had got to, in canonical cities. If that run had another method,
  /// the point is the beginning.
  ResumePoint resume_point_of(Checkpoint checkpoint) const;

 private:
  void save_tour(const Solution& best) const;

  const CanonicalInstance& canonical_;
  const Solution& start_;
  std::string method_;
  const SaveHooks& hooks_;
  Countdown next_save_{0};
  bool has_saved_on_cancel_ = false;
};

}  // namespace meguri::internal
