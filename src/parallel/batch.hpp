#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model/records/checkpoint.hpp"
#include "parallel/layout.hpp"
#include "parallel/tasks.hpp"

namespace meguri::internal {

/// How the master follows a batch's islands while they work.
struct Following {
  Seconds best_every = infinity;  // As in IslandReports.
  Seconds population_every = infinity;
  /// Sees how far a task has come.
  std::function<void(int index, const TaskResult& report)> on_report{};
  /// If not null, the tours that each task's islands begin with; those of a task may be none. The
  /// dispatcher replaces them with what free islands send.
  std::vector<PackedIslands>* populations = nullptr;
  /// For one task whose islands the master leads in step.
  const IslandHooks* hooks = nullptr;
};

/// Tasks that do not depend on each other. Each is made only when a worker will soon be free for
/// it, so that few exist at a time. It is made again if its worker is lost or slow, but accepted at
/// most once. The results come in any order.
struct Batch {
  enum class Timing : std::uint8_t {
    /// Groups keep in step, and a silent rank is long waited for. If none is absent, rank i begins
    /// with task i.
    repeatable,
    /// No rank waits for another.
    timed,
    /// Like `timed`, but groups keep in step. One that loses a member starts again without it.
    timed_in_step,
  };

  int tasks = 0;
  std::function<Task(int index)> make;
  std::function<void(int index, const TaskResult& result)> accept;
  Timing timing = Timing::repeatable;
  /// If finite, the tasks pace themselves to fill this time as the layout says. One that is in no
  /// lane is not done, and neither is one whose worker is lost too late.
  Seconds duration = infinity;
  /// Without a duration, only its lanes' ranks count. If it has no lanes, each rank is a worker or,
  /// with more islands than tasks, each worker is a group of ranks.
  Layout layout{};
  /// The islands of all tasks together. If 0, a task has one for each member.
  int islands = 0;
  /// The instance that the tasks refer to, if any. See `Master::distribute`.
  const SearchInstance* held = nullptr;
  Following following{};
  /// If so, rank i begins with task i in a timed batch too.
  bool is_sized_for_ranks = false;
};

}  // namespace meguri::internal
