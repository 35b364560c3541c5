#pragma once

#include <algorithm>

#include "support/deadline.hpp"

namespace meguri::internal {

/// Says when something that recurs is due, and keeps it to a small part of the time.
class Recurrence {
 public:
  /// The work begins anew after each `interval`, but only once the pause since it ended is
  /// `pause_per_work` times as long as it took.
  Recurrence(Seconds first_pause, Seconds interval, double pause_per_work)
      : interval_(interval), pause_per_work_(pause_per_work), next_(first_pause) {}

  bool is_due() const { return next_.passed(); }

  /// Does the work now, due or not.
  template <class Work>
  void run(const Work& work) {
    const Stopwatch watch;
    work();
    const Seconds took = watch.elapsed();
    next_ = Countdown(std::max(interval_ - took, pause_per_work_ * took));
  }

 private:
  Seconds interval_;
  double pause_per_work_;
  Countdown next_;
};

}  // namespace meguri::internal
