#pragma once

#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "core/run_record.hpp"
#include "parallel/tasks.hpp"

namespace meguri::internal {

/// Hand in the present task or epoch as it stands. Ignored if it was handed in already.
struct Cancel {};
/// Take part in the IslandJob that is broadcast next among the first `ranks`.
struct JoinIslands {
  int ranks = 0;
};
/// Send a Seat.
struct RollCall {};
/// Send a RankRecord.
struct Audit {};

struct Dismiss {};

/// What the master sends to a slave.
using Order = std::variant<Cancel, Task, JoinIslands, RollCall, Audit, Dismiss>;

struct TaskResult {
  Tour tour;
  Bytes answer;  // To an errand.
  Seconds seconds = 0;

  auto fields() { return std::tie(tour, answer, seconds); }
};

/// Where a rank runs.
struct Seat {
  std::string host;
  std::vector<int> cores;

  auto fields() { return std::tie(host, cores); }
};

}  // namespace meguri::internal
