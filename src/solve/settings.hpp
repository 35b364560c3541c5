#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "core/geometry.hpp"
#include "core/types.hpp"

namespace meguri {

/// When a search ends: at whichever comes first.
struct Budget {
  Seconds time_limit = infinity;       // On the run's clock.
  std::optional<std::int64_t> rounds;  // Of each stage that works in rounds.
  std::optional<Length> target;
  bool ends_on_stall = false;
};

struct Settings {
  Budget budget;
  Seed seed = 1;
  int slaves = 1;
};

struct Progress {
  Seconds seconds = 0;
  std::string_view activity;
  std::optional<Length> length;  // None before the first whole tour.
};

/// The caller's part in a run. Both are called often, and may be empty.
struct Hooks {
  std::function<void(const Progress&)> on_progress;
  std::function<bool()> should_stop;
};

}  // namespace meguri
