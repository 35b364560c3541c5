#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "meguri/types.hpp"

namespace meguri {

/// A tour, a path, or the routes of several salesmen, with their measures.
struct Itinerary {
  std::vector<Route> routes{};
  bool is_open = false;
  Amount length = 0;            ///< Of all routes.
  Amount objective = 0;         ///< The same as the length, except with several salesmen.
  std::vector<Amount> costs{};  ///< Each route's length plus the visit costs of its cities.
  /// With `Goal::departure`: when each route reaches each of its cities, in seconds after midnight.
  /// A route's first is the departure, and a visit cost is the time that it stays.
  std::vector<std::vector<Seconds>> arrivals{};
};

enum class StopReason : std::uint8_t {
  finished,
  time_limit,
  rounds,
  target,
  stalled,
  cancelled,
  optimal,  ///< The tour has met the lower bound.
  gap,      ///< The tour is proven within `Options::gap`.
};

struct StageRecord {
  std::string name{};
  Seconds seconds = 0;
  Amount length = 0;
};

/// What the islands of one stage did with each other's tours.
struct IslandRecord {
  int stage = 0;                ///< An index into `Result::stages`.
  std::int64_t crossings = 0;   ///< Of an island's tour with the broadcast best tour.
  std::int64_t migrations = 0;  ///< Tours that moved to another island.
};

struct TracePoint {
  Seconds seconds = 0;
  Amount length = 0;
  Amount objective = 0;
};

struct RankRecord {
  std::string host{};
  Seconds busy_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
  std::int64_t bytes_sent = 0;
};

/// Where one rank's time went in a period. What is left of the period, the rank did not answer.
struct RankTime {
  Seconds computing = 0;
  Seconds waiting = 0;
  Seconds sending = 0;  ///< Also packing, receiving and unpacking.
};

/// A part of a run in which the ranks did one thing, such as a round.
struct Period {
  std::string activity{};
  std::int64_t round = 0;  ///< 0 before the first.
  Seconds start = 0;
  Seconds seconds = 0;
  std::vector<RankTime> per_rank{};
};

struct Result {
  Itinerary tour{};
  std::string instance{};
  City cities = 0;
  std::string method{};
  Seed seed = 0;
  int slaves = 0;
  Seconds seconds = 0;
  StopReason stopped_by = StopReason::finished;
  std::vector<StageRecord> stages{};
  std::vector<TracePoint> trace{};  ///< A point for each better tour.
  std::vector<RankRecord> per_rank{};
  std::vector<IslandRecord> islands{};  ///< For each stage that had islands.
  /// With `Options::bound` or `gap`: no tour is shorter than this.
  std::optional<Amount> lower_bound{};
  /// Whether the lower bound meets the tour; with real distances, to within their rounding.
  bool is_optimal = false;
  /// Each rank's measured speed at the end, as a part of the fastest's.
  std::vector<double> speeds{};
  /// The ranks that had hung or died by the end. The others did their work.
  std::vector<int> lost_ranks{};
  /// At most 100 periods: a run with more has its shortest ones joined.
  std::vector<Period> timeline{};
};

}  // namespace meguri
