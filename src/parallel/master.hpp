#pragma once

#include <functional>
#include <vector>

#include "meguri/result.hpp"
#include "parallel/batch.hpp"
#include "parallel/distributor.hpp"
#include "parallel/office.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Rank 0's handle on the other ranks, which wait for its orders in `serve`. Rank 0 also does a
/// slave's work.
class Master {
 public:
  explicit Master(Team& team, CustomRunner custom_runner = nullptr);

  /// Gives work only to the first `ranks` from now on, and resets `times`.
  void use_ranks(int ranks) { office_.times = {std::vector<Seconds>(ranks), 0}; }
  int ranks() const { return count(office_.times.busy); }
  const RankTimes& times() const { return office_.times; }
  /// At most that many of the ranks in use that answer, the fastest first.
  std::vector<Member> fastest_ranks(int most);
  /// Like `fastest_ranks`, but one rank alone is the master, unless that is much slower. It needs
  /// no copy of the instance.
  std::vector<Member> best_ranks(int most);
  /// At most that many of the ranks in use that answer, from rank 0 on.
  std::vector<Member> first_ranks(int most);
  /// Has all ranks measure their speeds for so long, unless they have already done as much work.
  void probe_speeds(Seconds duration);

  /// Has the ranks do the tasks. Once the deadline has passed no task starts, and those under way
  /// return what they have.
  void run(const Batch& batch, const Deadline& deadline);

  /// Sends the instance to those of the ranks that do not hold it yet. `run` does this for a
  /// batch's `held`, but a large matrix takes time that a paced batch should not count.
  Ticket distribute(const SearchInstance& instance, const std::vector<Member>& ranks,
                    const Deadline& deadline);
  /// An instance that may be distributed must have a lease, and outlive it. The ranks hold the
  /// instance until its last lease ends.
  [[nodiscard]] Lease lease(const SearchInstance& instance) { return distributor_.lease(instance); }

  /// Waits until every rank, in use or not, has said where it runs, or is lost.
  std::vector<Greeting> greetings();
  Roster& roster() { return office_.roster; }
  /// The team's clock, by which the timeline goes.
  Seconds now() const { return office_.station.now(); }
  /// Whether the rank has been silent for so long that the run would end without it.
  bool is_lost(Rank rank) const;
  /// Waits until every rank has sent a fresh pulse, or is lost.
  void call_roll();

  /// True only if an exception has left `run`. Then the slaves cannot be dismissed.
  bool has_slaves_at_work() const { return has_slaves_at_work_; }
  /// Makes `serve` return `last_word` on every other rank. Returns the ranks that are lost; MPI
  /// cannot be ended in the usual way if there are any.
  std::vector<Rank> dismiss(Bytes last_word = {});

 private:
  void wait_for_all(const std::function<bool(Rank)>& has_answered);

  Office office_;
  Distributor distributor_{office_};
  bool has_slaves_at_work_ = false;
};

}  // namespace meguri::internal
