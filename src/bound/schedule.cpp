#include "bound/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace meguri::internal {
namespace {

constexpr double steps_in_first_round = 50;
constexpr double growth = 4;
constexpr double fewest_steps = 3;

}  // namespace

/// A proof that is cut short proves nothing, so it gets more time than the last one took.
Seconds Pace::time_for_steps() const { return time_left - 1.4 * per_proof - 2 * per_step; }

/// The first stints are short, since the penalties change fast and leave the pools of edges behind.
double Schedule::usual_stint() const {
  constexpr double first = 6;
  constexpr double longest = 60;
  return std::min(longest, first + 0.3 * steps_taken_);
}

void Schedule::begin_round(double affordable_steps) {
  steps_left_ = steps_in_first_round * std::pow(growth, rounds_ended_);
  is_fitted_ = affordable_steps < (1 + growth / 2) * steps_left_;
  const double steps = is_fitted_ ? affordable_steps : steps_left_;
  // A later round starts nearer the top, and a longer one can afford to end more finely.
  size_ = largest_size * std::pow(0.6, rounds_ended_);
  last_size_ = std::min(size_ / 4, 0.004 * std::pow(steps_in_first_round / steps, 1.3));
}

std::optional<Stint> Schedule::next_stint(const Pace& pace) {
  const Seconds time = pace.time_for_steps();
  // What time a fitted round has left over goes to more of its last, tiny steps.
  const bool is_encore = is_fitted_ && steps_left_ == 0;
  if (time < fewest_steps * pace.per_step || time <= 0) return std::nullopt;
  // If only one more proof fits, the last stint is as long as the time allows.
  const bool is_last = time < pace.per_proof + 2 * usual_stint() * pace.per_step;
  const double affordable =
      is_last ? time / pace.per_step
              : (time + pace.per_proof) / (pace.per_step + pace.per_proof / usual_stint());
  if (steps_left_ == 0 && !is_encore) begin_round(affordable);
  steps_left_ = is_fitted_ ? affordable : std::min(steps_left_, affordable);
  const bool ends_round = is_last || steps_left_ <= 2 * usual_stint();
  const double steps = std::max(1.0, std::floor(ends_round ? steps_left_ : usual_stint()));
  const Stint stint{static_cast<int>(steps), size_,
                    size_ * std::pow(last_size_ / size_, steps / steps_left_), ends_round};
  size_ = stint.last_size;
  steps_taken_ += steps;
  steps_left_ = ends_round ? 0 : steps_left_ - steps;
  rounds_ended_ += ends_round ? 1 : 0;
  return stint;
}

}  // namespace meguri::internal
