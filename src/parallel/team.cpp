#include "parallel/team.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include "support/deadline.hpp"

namespace meguri::internal {

void Team::nap(Seconds longest) {
  std::this_thread::sleep_for(std::chrono::duration<Seconds>(longest));
}

void Team::wait_until(const std::function<bool()>& is_ready) {
  constexpr Seconds spin = 200e-6;
  constexpr Seconds longest_nap = 2e-3;
  const Stopwatch watch;
  const Seconds idle_before = idle_seconds_;  // `is_ready` may itself wait.
  while (!is_ready()) {
    const Seconds waited = watch.elapsed();
    if (waited < spin) {
      std::this_thread::yield();
    } else {
      nap(std::min(waited / 50, longest_nap));
    }
  }
  idle_seconds_ = idle_before + watch.elapsed();
}

Deadline::PollHook throttled(Deadline::PollHook hook) {
  constexpr Seconds between_polls = 1e-3;
  return [hook = std::move(hook), pause = Countdown(0), must_stop = false]() mutable {
    if (!must_stop && pause.passed()) {
      must_stop = hook();
      pause = Countdown(between_polls);
    }
    return must_stop;
  };
}

}  // namespace meguri::internal
