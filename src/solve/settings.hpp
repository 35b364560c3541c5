#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "meguri/options.hpp"
#include "model/records/checkpoint.hpp"
#include "model/records/lower_bound.hpp"
#include "model/records/run_record.hpp"
#include "model/tour.hpp"
#include "model/types.hpp"

namespace meguri::internal {

inline constexpr int most_slaves = 1'000'000;

/// When a search ends: at whichever comes first.
struct Budget {
  Seconds time_limit = infinity;         // On the run's clock.
  std::optional<std::int64_t> rounds{};  // For each stage that works in rounds.
  std::optional<Amount> target{};        // Reached when the objective is at most this.
  bool ends_on_stall = false;
  /// If set, a lower bound is found, and a tour proven within this many percent ends the search.
  std::optional<double> gap{};
};

struct Settings {
  Budget budget{};
  Seed seed = 1;
  int slaves = 1;
  std::vector<double> speeds{};   // Of each slave, in any unit; empty if they are equal.
  double unit_length = 1;         // What a parameter of 1 "unit of length" stands for.
  Approximation approximation{};  // Needed only for a lower bound.
  /// If so, a search that finds no allowed tour gives its best other one, instead of an error.
  bool accepts_forbidden_edges = false;
};

/// How the caller wants a run's work saved before the run ends. Any function may be empty.
struct SaveHooks {
  Seconds interval = 60;
  /// Called as soon as the run is cancelled, and also at each interval if
  /// `saves_tour_at_intervals`.
  std::function<void(const Tour&)> save_tour{};
  bool saves_tour_at_intervals = false;
  std::function<void(const Checkpoint&)> save_checkpoint{};
  /// Called after each checkpoint, with the best tour and the record so far.
  std::function<void(Tour, const RunRecord&)> save_record{};
};

/// The caller's callbacks. The two functions are called at every poll of a deadline, and may be
/// empty. Lengths in the progress are in the search's integer units.
struct Hooks {
  std::function<void(const Progress&)> on_progress{};
  std::function<bool()> should_stop{};
  SaveHooks save_hooks{};
};

}  // namespace meguri::internal
