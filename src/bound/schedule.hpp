#pragma once

#include <optional>

#include "support/numbers.hpp"

namespace meguri::internal {

/// How long an ascent has left, and how long its work has lately taken.
struct Pace {
  Seconds time_left = infinity;
  Seconds per_step = 0;
  Seconds per_proof = 0;

  /// The time for steps, if a proof is to follow them.
  Seconds time_for_steps() const;
};

/// Steps whose mean penalties a proof then turns into a bound. Their sizes shrink geometrically.
struct Stint {
  int steps = 0;
  double first_size = 0;
  double last_size = 0;
  bool ends_round = false;
};

/// Plans an ascent. In each round the steps shrink from large to tiny. A round is four times as
/// long as the one before, so good bounds come early, and the last is fitted to the time.
class Schedule {
 public:
  /// The size of the very first step.
  static constexpr double largest_size = 0.2;

  /// Nothing if the time is too short for another stint.
  std::optional<Stint> next_stint(const Pace& pace);
  int rounds_ended() const { return rounds_ended_; }
  /// Whether the latest round was planned to end when the time does.
  bool is_fitted() const { return is_fitted_; }

 private:
  double usual_stint() const;
  void begin_round(double affordable_steps);

  int rounds_ended_ = 0;
  double steps_taken_ = 0;
  double steps_left_ = 0;  // In this round.
  bool is_fitted_ = false;
  double size_ = largest_size;
  double last_size_ = largest_size;  // Of this round.
};

}  // namespace meguri::internal
