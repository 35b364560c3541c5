#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/checkpoint.hpp"
#include "core/geometry.hpp"
#include "core/tour.hpp"
#include "core/types.hpp"
#include "meguri/options.hpp"

namespace meguri::internal {

inline constexpr int most_slaves = 1'000'000;

/// When a search ends: at whichever comes first.
struct Budget {
  Seconds time_limit = infinity;         // On the run's clock.
  std::optional<std::int64_t> rounds{};  // Of each stage that works in rounds.
  std::optional<Amount> target{};        // Of the objective.
  bool ends_on_stall = false;
};

struct Settings {
  Budget budget{};
  Seed seed = 1;
  int slaves = 1;
  std::vector<double> speeds{};  // Of each slave, in any unit; empty if they are equal.
  double unit_length = 1;        // What a parameter of 1 "unit of length" stands for.
};

/// How a run's work is kept safe before it ends. Either function may be empty.
struct Saving {
  Seconds interval = 60;
  /// Called as soon as the run is asked to stop, and at intervals if wanted.
  std::function<void(const Tour&)> save_tour{};
  bool saves_tour_at_intervals = false;
  std::function<void(const Checkpoint&)> save_checkpoint{};
};

/// The caller's part in a run. The two functions are called often, and may be empty.
/// Progress comes in the units of the search.
struct Hooks {
  std::function<void(const Progress&)> on_progress{};
  std::function<bool()> should_stop{};
  Saving saving{};
};

}  // namespace meguri::internal
