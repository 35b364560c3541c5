#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meguri/types.hpp"

namespace meguri {

/// What several salesmen minimise. A route's cost is its length plus its cities' visit costs.
enum class Objective : std::uint8_t {
  minmax,    ///< The costliest route, and then the total length.
  balanced,  ///< A weighted sum of the total and the standard deviation of the costs.
  total,
};

/// The shape of the answer. By default, one cycle from the first city.
struct Goal {
  int salesmen = 1;
  /// Where the tour, or every salesman's route, begins.
  std::optional<City> start{};
  /// A path instead of a cycle. An `end` other than the start implies it.
  bool is_open = false;
  std::optional<City> end{};
  Objective objective = Objective::minmax;
  /// For `balanced`, the weight of the total; the deviation has the rest of 1.
  double total_weight = 0.5;
  /// When every route leaves its first city, in seconds after midnight. It asks for
  /// `Itinerary::arrivals` and changes no tour. The costs must be times.
  std::optional<Seconds> departure{};
};

struct Progress {
  Seconds seconds = 0;
  std::string_view activity{};
  /// Of the best tour so far; none before the first.
  std::optional<Amount> length{};
  /// The same as the length, except with several salesmen.
  std::optional<Amount> objective{};
  /// The best bound so far, if one is being found.
  std::optional<Amount> lower_bound{};
  /// The present stage's round, from 1; 0 before its first.
  std::int64_t round = 0;
  /// The part of their time that the ranks have lately worked; none on one rank.
  std::optional<double> busy{};
  /// Until the search ends; none without a limit of time.
  std::optional<Seconds> seconds_left{};
};

struct Options {
  Goal goal{};

  /// Stages joined by '+', and their parameters as "stage.name=value".
  std::string method = "auto";
  std::vector<std::string> parameters{};

  // The search ends at whichever comes first. Without a time or rounds it picks a time.
  std::optional<Seconds> time_limit{};
  std::optional<std::int64_t> rounds{};  ///< Makes the run repeatable.
  std::optional<Amount> target{};        ///< Of the objective.
  /// Time before the call that counts toward the limit and the result's times.
  Seconds time_spent = 0;

  Seed seed = 1;
  /// How many slaves the work is cut for; by default, the ranks or threads.
  std::optional<int> slaves{};
  /// Each slave's speed in any unit, to weight the shares of k-hat-means; or have them measured.
  std::vector<double> speeds{};
  bool measures_speeds = false;

  /// The result is never worse than these.
  std::vector<Route> initial_routes{};
  /// If set, the tour is written here as `write_tour` does, and at once on cancelling.
  std::filesystem::path output{};
  /// If set, progress is saved here, and the run goes on from this file if it exists.
  std::filesystem::path checkpoint{};
  Seconds checkpoint_interval = 60;

  /// Called on the master, in the caller's thread, for each better tour, and about 50 times a
  /// second. Returns false to cancel, which still gives a whole tour. If it throws, the search ends
  /// and `solve` throws that.
  std::function<bool(const Progress&)> on_progress{};
  /// Told what the solver chose by itself, in a sentence.
  std::function<void(std::string_view)> on_note{};

  /// Spends up to a fifth of the time on `Result::lower_bound`, and stops if the tour meets it.
  bool bound = false;
  /// Stops once the tour is proven at most this many percent above the optimum. Implies `bound`.
  std::optional<double> gap{};

  /// The threads of a call without a communicator, the caller's included; 0 is `usable_cores()`.
  /// They stand in for ranks, so the same seed, slaves and rounds give the same tour on either.
  int threads = 1;

  /// For the library itself: in whose terms `on_note` names an option.
  internal::Front front = internal::Front::library;
};

}  // namespace meguri
