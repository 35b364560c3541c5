#pragma once

#include <tuple>
#include <variant>

#include "core/run_record.hpp"
#include "parallel/tasks.hpp"

namespace meguri {

/// Hand in the present task as it stands. Ignored if it was handed in already.
struct Cancel {};
/// Take part in the IslandJob that is broadcast next.
struct JoinIslands {};
/// Send a Farewell and stop.
struct Dismiss {};

/// What the master sends to a slave.
using Order = std::variant<Cancel, Task, JoinIslands, Dismiss>;

struct TaskResult {
  Tour tour;
  Seconds seconds = 0;

  auto fields() { return std::tie(tour, seconds); }
};

struct Farewell {
  RankRecord record;

  auto fields() { return std::tie(record.host, record.busy_seconds, record.peak_memory_bytes); }
};

}  // namespace meguri
