#include "parallel/bound_on_ranks.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

namespace meguri::internal {
namespace {

/// The first few ranks, which together are quickest at the pace of their slowest.
std::vector<Member> quickest_in_step(std::vector<Member> ranks) {
  int best = 1;
  for (int size = 2; size <= count(ranks); ++size) {
    // Every rank repeats a part of each step, so a slower pace costs more than its share.
    const auto worth = [&](int some) {
      return some * ranks[some - 1].speed * ranks[some - 1].speed;
    };
    if (worth(size) > worth(best)) best = size;
  }
  ranks.resize(best);
  return ranks;
}

}  // namespace

BoundOutcome bound_on_ranks(Master& master, const SearchInstance& instance, BoundJob job,
                            bool is_paced, const Deadline& deadline,
                            const std::function<void(Length)>& on_gain) {
  constexpr Seconds longest_probe = 0.05;
  constexpr double part_for_probe = 0.02;
  const Countdown end(job.duration);
  job.slaves = std::min(job.slaves, most_ranks_for_bound(instance));
  if (is_paced && job.slaves > 1)
    master.probe_speeds(std::min(longest_probe, part_for_probe * job.duration));
  const std::vector<Member> members =
      is_paced ? quickest_in_step(master.best_ranks(job.slaves)) : master.first_ranks(job.slaves);
  if (is_paced) job.slaves = count(members);

  const Lease lease = master.lease(instance);
  std::optional<BoundOutcome> outcome;
  Length best = std::numeric_limits<Length>::min();
  const auto note = [&](int /*task*/, const TaskResult& result) {
    if (result.bound.bound > best) on_gain(best = result.bound.bound);
  };
  if (!deadline.poll_passed()) master.distribute(instance, members, deadline);
  job.duration = end.remaining();
  const auto make = [&](int /*task*/) {
    job.duration = end.remaining();
    return Task{job};
  };
  if (!deadline.poll_passed()) {
    master.run({.tasks = 1,
                .make = make,
                .accept = [&](int /*task*/, const TaskResult& result) { outcome = result.bound; },
                .timing = is_paced ? Batch::Timing::timed_in_step : Batch::Timing::repeatable,
                .duration = is_paced ? job.duration : infinity,
                .layout = lay_out_one_task(members),
                .held = &instance,
                .following = {.on_report = note}},
               deadline);
  }
  // With no time, the master still has a weak bound at once.
  job.duration = end.remaining();
  if (!outcome) outcome = held_karp_bound(instance, job, {}, deadline);
  outcome->bound = std::max(outcome->bound, best);
  return *outcome;
}

}  // namespace meguri::internal
