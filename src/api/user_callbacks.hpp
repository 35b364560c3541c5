#pragma once

#include <exception>

#include "model/message.hpp"
#include "model/problem/unit_converter.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// Calls the user's `on_note` and `on_progress`. An exception from `on_progress` cancels the run
/// and is kept for `throw_failure`, so that no rank is left waiting.
class UserCallbacks {
 public:
  /// The options must outlive this.
  UserCallbacks(const Options& options, const UnitConverter& units)
      : options_(options), units_(units) {}

  void note(const Message& text) const {
    if (options_.on_note) options_.on_note(spelled(text, options_.front));
  }

  /// Passes progress on in the user's unit: every better tour or bound, and otherwise 50 times a
  /// second.
  void show(Progress progress) {
    constexpr Seconds between_calls = 0.02;
    const bool is_news = progress.objective != shown_.objective ||
                         progress.length != shown_.length ||
                         progress.lower_bound != shown_.lower_bound;
    if (!options_.on_progress || has_cancelled_ ||
        (!is_news && progress.seconds < shown_.seconds + between_calls))
      return;
    shown_ = progress;
    if (progress.length) progress.length = units_.to_user(*progress.length);
    if (progress.objective) progress.objective = units_.to_user(*progress.objective);
    if (progress.lower_bound) progress.lower_bound = units_.to_user(*progress.lower_bound);
    try {
      has_cancelled_ = !options_.on_progress(progress);
    } catch (...) {
      failure_ = std::current_exception();
      has_cancelled_ = true;
    }
  }

  void use_units(const UnitConverter& units) { units_ = units; }

  bool has_cancelled() const { return has_cancelled_; }

  void throw_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  const Options& options_;
  UnitConverter units_;
  Progress shown_{.seconds = -infinity};
  bool has_cancelled_ = false;
  std::exception_ptr failure_;
};

}  // namespace meguri::internal
