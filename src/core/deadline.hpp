#pragma once

#include <chrono>
#include <functional>
#include <utility>

#include "core/geometry.hpp"
#include "core/types.hpp"

namespace meguri::internal {

class Stopwatch {
 public:
  explicit Stopwatch(Seconds already_elapsed = 0) : offset_(already_elapsed) {}

  Seconds elapsed() const {
    return offset_ + std::chrono::duration<Seconds>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  Seconds offset_;
};

/// Tells a search when to stop. Searches ask at least every millisecond or so, because the master
/// serves its slaves from the `interrupt` hook while it works on a piece of its own.
class Deadline {
 public:
  /// Returns true to end the search early.
  using Interrupt = std::function<bool()>;

  explicit Deadline(Seconds from_now = infinity, Interrupt interrupt = {})
      : limit_(from_now), interrupt_(std::move(interrupt)) {}

  bool passed() const { return (interrupt_ && interrupt_()) || remaining() <= 0; }
  Seconds remaining() const { return limit_ - watch_.elapsed(); }

 private:
  Stopwatch watch_;
  Seconds limit_;
  Interrupt interrupt_;
};

}  // namespace meguri::internal
