#pragma once

#include <vector>

#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "parallel/dispatcher.hpp"
#include "parallel/islands.hpp"
#include "parallel/orders.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// Rank 0's command of the other ranks, which are in `serve`. It also works as one of them.
class Master {
 public:
  explicit Master(Team& team, ErrandRunner errands = nullptr) : team_(team), errands_(errands) {
    employ(team.size());
  }

  /// Gives work only to the first `ranks` from now on, and starts a new count of their effort.
  void employ(int ranks) { effort_ = {std::vector<Seconds>(ranks), 0}; }
  int ranks() const { return count(effort_.busy); }
  const Effort& effort() const { return effort_; }

  /// Once the deadline has passed, no task starts and those under way are handed in as they stand.
  void run(const Batch& batch, const Deadline& deadline);
  IslandsEnd evolve(const IslandJob& job, const IslandLead& lead, const Deadline& deadline);

  /// Where each rank runs, employed or not.
  std::vector<Seat> call_roll();

  /// True only if an exception has left `run` or `evolve`. Then the slaves cannot be dismissed.
  bool has_slaves_at_work() const { return has_slaves_at_work_; }
  /// What each rank has done since it began to serve.
  std::vector<RankRecord> audit();

  /// Ends the slaves' service.
  void dismiss() { order_slaves(team_.size(), Dismiss{}); }

 private:
  void order_slaves(int ranks, const Order& order);

  Team& team_;
  ErrandRunner errands_;
  Stopwatch watch_;
  Effort effort_;
  bool has_slaves_at_work_ = false;
};

}  // namespace meguri::internal
