#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace meguri::internal {

void construct_by_khat(Run& run, const KhatPlan& plan) {
  const Deadline deadline = run.deadline();
  Random random(run.next_seed());
  const std::vector<double> speeds = count(run.settings.speeds) == plan.shares
                                         ? run.settings.speeds
                                         : std::vector<double>(plan.shares, 1);
  CoarseTour coarse(run.instance, plan.on_master, speeds, random, deadline);
  const int tasks = coarse.shares() + (plan.tries_greedy ? 1 : 0);
  // Shares that are weighted by the user's speeds must go to those ranks.
  const bool is_weighted = !run.settings.speeds.empty();
  // The greedy tour is the longest task. It goes to a fast slave, or else to the last rank, so that
  // the master stays free to hand out shares.
  const int first_of_slave =
      run.stop.is_paced() && !is_weighted ? 0 : std::min(tasks, run.master.ranks()) - 1;
  const int greedy_task = plan.tries_greedy ? first_of_slave : tasks;
  const auto share_of = [&](int task) { return task < greedy_task ? task : task - 1; };
  const Seed seed = run.next_seed();
  const auto make = [&](int task) {
    if (task == greedy_task) return Task{GreedyWork{run.instance}};
    return Task{ShareWork{coarse.share(share_of(task)), plan.on_slaves},
                stream_seed(seed, share_of(task))};
  };
  Tour greedy;
  const auto accept = [&](int task, const TaskResult& result) {
    if (task == greedy_task) {
      greedy = unpack_order(result.tour);
    } else {
      coarse.accept(share_of(task), unpack_order(result.tour));
    }
  };
  run.master.run({.tasks = tasks,
                  .make = make,
                  .accept = accept,
                  .timing = run.timing(),
                  .is_sized_for_ranks = is_weighted},
                 deadline);
  run.offer(coarse.tour());
  if (greedy.empty()) return;
  run.set_activity("greedy");
  run.offer(std::move(greedy));
}

}  // namespace meguri::internal
