#pragma once

#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "bound/held_karp.hpp"
#include "model/records/run_record.hpp"
#include "parallel/tasks.hpp"

namespace meguri::internal {

// The master's orders to another rank.

/// End the tasks or islands that were ordered before this one, and return what they have.
struct Cancel {};
/// Lead the group in this task, and send the result.
struct LeadTask {
  Task task;
  Group group;

  auto fields() { return std::tie(task, group); }
};
/// Take part in the task that the group's first rank broadcasts.
struct JoinTask {
  Group group;
};
/// Hold the instance that the master broadcasts to the group, in place of any other.
struct HoldInstance {
  Group group;
};
/// The same for a rank that shares the master's memory, and so needs no copy.
struct ShareInstance {
  const SearchInstance* instance = nullptr;
};
/// Take part in the IslandJob that the master broadcasts to the group, on the instance that is
/// held.
struct JoinIslands {
  Group group;
};
/// Take part in finding a lower bound for the instance that is held.
struct JoinBound {
  Group group;
  BoundJob job;

  auto fields() { return std::tie(group, job); }
};
/// Send a RankLocation.
struct SendLocation {};
/// Send a RankRecord.
struct SendRecord {};

/// Return from `serve`.
struct Dismiss {};

/// What the master sends to a slave.
using Order = std::variant<Cancel, LeadTask, JoinTask, HoldInstance, ShareInstance, JoinIslands,
                           JoinBound, SendLocation, SendRecord, Dismiss>;

/// Where a rank runs.
struct RankLocation {
  std::string host;
  std::vector<int> cores;

  auto fields() { return std::tie(host, cores); }
};

}  // namespace meguri::internal
