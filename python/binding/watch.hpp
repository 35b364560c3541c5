#pragma once

#include <atomic>
#include <cstdint>
#include <meguri/options.hpp>
#include <mutex>
#include <optional>
#include <string>

namespace meguri::python {

/// A `Progress` that outlives its callback.
struct Snapshot {
  std::string activity{};
  std::optional<Amount> length{};
  std::optional<Amount> lower_bound{};
  std::int64_t round = 0;
  std::optional<double> busy{};
  std::optional<Seconds> seconds_left{};
};

/// Lets one thread follow and cancel the searches of others, which never wait for the interpreter.
class Watch {
 public:
  /// For `Options::on_progress`.
  bool record(const Progress& progress) {
    const std::lock_guard lock(mutex_);
    latest_ = {std::string(progress.activity),
               progress.length,
               progress.lower_bound,
               progress.round,
               progress.busy,
               progress.seconds_left};
    return !is_cancelled_;
  }

  Snapshot latest() const {
    const std::lock_guard lock(mutex_);
    return latest_;
  }

  void cancel() { is_cancelled_ = true; }
  bool is_cancelled() const { return is_cancelled_; }

 private:
  mutable std::mutex mutex_;
  Snapshot latest_{"start"};
  std::atomic<bool> is_cancelled_ = false;
};

}  // namespace meguri::python
