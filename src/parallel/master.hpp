#pragma once

#include <vector>

#include "model/records/run_record.hpp"
#include "parallel/dispatcher.hpp"
#include "parallel/islands.hpp"
#include "parallel/orders.hpp"
#include "parallel/team.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Rank 0's handle on the other ranks, which wait for its orders in `serve`. Rank 0 also does a
/// slave's work.
class Master {
 public:
  explicit Master(Team& team, CustomRunner custom_runner = nullptr)
      : team_(team), context_{team, custom_runner} {
    use_ranks(team.size());
  }

  /// Gives work only to the first `ranks` from now on, and resets `times`.
  void use_ranks(int ranks) { times_ = {std::vector<Seconds>(ranks), 0}; }
  int ranks() const { return count(times_.busy); }
  const RankTimes& times() const { return times_; }

  /// Has the ranks do the tasks. Once the deadline has passed no task starts, and those under way
  /// return what they have.
  void run(const Batch& batch, const Deadline& deadline);
  /// Evolves islands on the instance that was last distributed, which every rank that gets an
  /// island must hold.
  IslandsOutcome evolve(const IslandJob& job, const IslandHooks& hooks, const Deadline& deadline);
  /// Distributes the instance, and finds its `held_karp_bound` on as many ranks as that can use.
  BoundOutcome bound(const SearchInstance& instance, BoundJob job, const Deadline& deadline,
                     const std::function<void(Length)>& on_gain);

  /// Sends the instance to the first `ranks`, for the tasks and islands that follow, unless they
  /// hold it already. The instance is recognised by its address.
  void distribute(const SearchInstance& instance, int ranks);
  /// Must be called before an instance that may have been distributed is destroyed.
  void forget(const SearchInstance& instance);

  /// Where each rank runs, in use or not.
  std::vector<RankLocation> collect_locations();

  /// True only if an exception has left `run`, `evolve` or `bound`. Then the slaves cannot be
  /// dismissed.
  bool has_slaves_at_work() const { return has_slaves_at_work_; }
  /// What each rank has done since it began to serve.
  std::vector<RankRecord> collect_records();

  /// Makes `serve` return on every other rank.
  void dismiss() { order_slaves(team_.size(), Dismiss{}); }

 private:
  /// Returns what `work` returns, which sets the first `ranks` to work.
  template <class Work>
  auto work_with(int ranks, const Work& work);
  Deadline for_group(Group group, const Deadline& deadline);
  void order_slaves(int ranks, const Order& order);

  Team& team_;
  RankContext context_;
  int holders_ = 0;  // The ranks that hold `context_.held`.
  Stopwatch watch_;
  RankTimes times_;
  bool has_slaves_at_work_ = false;
};

}  // namespace meguri::internal
