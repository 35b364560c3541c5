#pragma once

#include <exception>
#include <string_view>

#include "core/ruler.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// The caller's two callbacks. One that throws only cancels the run, so that no rank is left
/// waiting.
class Audience {
 public:
  /// The options must outlive this.
  Audience(const Options& options, const Ruler& ruler) : options_(options), ruler_(ruler) {}

  void note(std::string_view text) const {
    if (options_.on_note) options_.on_note(text);
  }

  /// Takes progress in the units of the search, as often as it comes.
  void show(Progress progress) {
    constexpr Seconds between_calls = 0.02;
    const bool is_news = progress.objective != shown_.objective || progress.length != shown_.length;
    if (!options_.on_progress || has_cancelled_ ||
        (!is_news && progress.seconds < shown_.seconds + between_calls))
      return;
    shown_ = progress;
    if (progress.length) progress.length = ruler_.to_user(*progress.length);
    if (progress.objective) progress.objective = ruler_.to_user(*progress.objective);
    try {
      has_cancelled_ = !options_.on_progress(progress);
    } catch (...) {
      failure_ = std::current_exception();
      has_cancelled_ = true;
    }
  }

  bool has_cancelled() const { return has_cancelled_; }

  void throw_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  const Options& options_;
  Ruler ruler_;
  Progress shown_{.seconds = -infinity};
  bool has_cancelled_ = false;
  std::exception_ptr failure_;
};

}  // namespace meguri::internal
