#pragma once

#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// How fast a thread works is the product of two things that change for different reasons.
struct Speed {
  /// The part of its core that the thread gets while it wants to work. Other programs lower this.
  double share = 1;
  /// Runs of a small fixed task for each second of processor time, or 0 if not yet known. An old
  /// processor lowers this.
  double rate = 0;
  Seconds measured_for = 0;
};

/// Measures the speed of the thread that calls it, while that works. It follows a lasting change,
/// and remembers for longer as the thread gets older, so that a long run ignores a short dip.
class Speedometer {
 public:
  /// Call this every few milliseconds of work. It takes under half a percent of the time.
  void tick();
  /// The time between these two calls is not measured.
  void pause();
  void resume();
  /// Spends a tenth of a millisecond on the fixed task.
  void time_task();

  Speed speed() const;

 private:
  void add_interval();
  Seconds memory() const;

  Stopwatch age_;
  Seconds wall_at_mark_ = 0;
  Seconds processor_at_mark_ = processor_seconds();
  Seconds measured_for_ = 0;
  // Sums in which older intervals count for less.
  Seconds wall_ = 0;
  Seconds processor_ = 0;
  Seconds task_seconds_ = 0;
  int tasks_ = 0;
  Seconds last_task_at_ = 0;
  Random random_{0};

  static Seconds processor_seconds();
};

}  // namespace meguri::internal
