#include "support/speedometer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>

namespace meguri::internal {

Seconds Speedometer::processor_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<Seconds>(now.tv_sec) + 1e-9 * static_cast<Seconds>(now.tv_nsec);
}

Seconds Speedometer::memory() const { return std::max(0.15, measured_for_ / 15); }

void Speedometer::add_interval() {
  const Seconds wall_before = wall_at_mark_;
  const Seconds processor_before = processor_at_mark_;
  resume();
  const Seconds wall = wall_at_mark_ - wall_before;
  // One long interval may be a wait for a file, so it counts as a short one.
  const double weight = wall > memory() / 2 ? memory() / 2 / wall : 1;
  const double kept = std::exp(-weight * wall / memory());
  wall_ = kept * wall_ + weight * wall;
  processor_ = kept * processor_ + weight * (processor_at_mark_ - processor_before);
  measured_for_ += weight * wall;
}

void Speedometer::tick() {
  constexpr Seconds between_intervals = 0.005;
  if (age_.elapsed() < wall_at_mark_ + between_intervals) return;
  add_interval();
  if (measured_for_ > last_task_at_ + memory() / 5) time_task();
}

void Speedometer::pause() { add_interval(); }

void Speedometer::resume() {
  wall_at_mark_ = age_.elapsed();
  processor_at_mark_ = processor_seconds();
}

/// Like a search, the task takes square roots and branches unpredictably.
void Speedometer::time_task() {
  constexpr int remembered_tasks = 16;
  const Seconds start = processor_seconds();
  std::array<double, 1500> lengths{};
  for (double& length : lengths) length = std::sqrt(random_.unit());
  std::ranges::sort(lengths);
  random_ = Random(static_cast<Seed>(1e18 * lengths[lengths.size() / 2]));
  const Seconds took = processor_seconds() - start;
  if (took <= 0) return;  // The clock is too coarse.
  // An interrupt can only make the task slower, so a slow run counts for little.
  tasks_ = took < task_seconds_ / 2 ? 1 : std::min(tasks_ + 1, remembered_tasks);
  task_seconds_ +=
      ((tasks_ == 1 ? took : std::min(took, 1.5 * task_seconds_)) - task_seconds_) / tasks_;
  last_task_at_ = measured_for_;
}

Speed Speedometer::speed() const {
  constexpr Seconds least_to_tell = 0.005;
  constexpr int fewest_tasks = 3;
  return {wall_ < least_to_tell ? 1 : std::clamp(processor_ / wall_, 0.01, 1.0),
          tasks_ < fewest_tasks ? 0 : 1 / task_seconds_, measured_for_};
}

}  // namespace meguri::internal
