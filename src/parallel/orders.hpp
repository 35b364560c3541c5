#pragma once

#include <tuple>
#include <variant>

#include "core/run_record.hpp"
#include "parallel/tasks.hpp"

namespace meguri {

/// Hand in the present task or epoch as it stands. Ignored if it was handed in already.
struct Cancel {};
/// Take part in the IslandJob that is broadcast next among the first `ranks`.
struct JoinIslands {
  int ranks = 0;
};
/// Send a Seat.
struct RollCall {};
/// Send a Farewell and stop.
struct Dismiss {};

/// What the master sends to a slave.
using Order = std::variant<Cancel, Task, JoinIslands, RollCall, Dismiss>;

struct TaskResult {
  Tour tour;
  Seconds seconds = 0;

  auto fields() { return std::tie(tour, seconds); }
};

/// Where a rank runs.
struct Seat {
  std::string host;
  std::vector<int> cores;

  auto fields() { return std::tie(host, cores); }
};

struct Farewell {
  RankRecord record;

  auto fields() {
    return std::tie(record.host, record.busy_seconds, record.peak_memory_bytes, record.bytes_sent);
  }
};

}  // namespace meguri
