#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/deadline.hpp"
#include "parallel/orders.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// Tasks that do not depend on each other. Each is made only when a rank is free for it, so that
/// few exist at a time. Rank i begins with task i, and the results come in any order.
struct Batch {
  int tasks = 0;
  std::function<Task(int index)> make;
  std::function<void(int index, const TaskResult& result)> accept;
};

/// Where the ranks' time went.
struct Effort {
  std::vector<Seconds> busy;  // Each rank's time on tasks and islands.
  Seconds shared = 0;         // The wall time of those, less what the master alone did meanwhile.
};

/// How one rank is getting on with a batch.
struct Worker {
  std::optional<int> task;
  Seconds started = 0;
  Seconds pace = infinity;  // The time of its last task.
};

/// Whether the busy workers would finish all `tasks` that are left before a free one, at its
/// `pace`, finished one. Then the free one would only hold the others up.
bool is_better_left_to_others(const std::vector<Worker>& workers, Seconds pace, int tasks,
                              Seconds now);

/// Hands the tasks of one batch to whichever of the first `effort.busy.size()` ranks is free.
class Dispatcher {
 public:
  Dispatcher(Team& team, const Batch& batch, const Deadline& deadline, Effort& effort);

  void run(ErrandRunner errands);

 private:
  std::optional<int> claim(Rank rank);
  Task make(int index);
  void supply(Rank slave);
  int release(Rank rank, Seconds busy);
  void accept(int index, const TaskResult& result);
  bool attend();

  Team& team_;
  const Batch& batch_;
  const Deadline& deadline_;
  Effort& effort_;
  Stopwatch watch_;
  std::vector<Worker> workers_;
  int next_ = 0;
  int under_way_ = 0;
  bool is_cancelled_ = false;
};

}  // namespace meguri::internal
