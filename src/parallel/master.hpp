#pragma once

#include <functional>
#include <vector>

#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "parallel/islands.hpp"
#include "parallel/orders.hpp"
#include "parallel/team.hpp"

namespace meguri {

/// Tasks that do not depend on each other. Each is made only when a rank is free for it, so that
/// few exist at a time, and the results come in any order.
struct Batch {
  int tasks = 0;
  std::function<Task(int index)> make;
  std::function<void(int index, const TaskResult& result)> accept;
};

/// Rank 0's command of the other ranks, which are in `serve`. It also works as one of them.
class Master {
 public:
  explicit Master(Team& team) : team_(team) {}

  int ranks() const { return team_.size(); }

  /// Once the deadline has passed, no task starts and those under way are handed in as they stand.
  void run(const Batch& batch, const Deadline& deadline);
  void evolve(const IslandJob& job, const EpochObserver& observe, const Deadline& deadline);

  /// True only if an exception has left `run` or `evolve`. Then the slaves cannot be dismissed.
  bool has_slaves_at_work() const { return has_slaves_at_work_; }
  /// Ends the slaves' service, if it has not ended, and returns the record of each rank.
  const std::vector<RankRecord>& dismiss();

 private:
  Team& team_;
  Stopwatch watch_;
  bool has_slaves_at_work_ = false;
  std::vector<RankRecord> records_;
};

}  // namespace meguri
