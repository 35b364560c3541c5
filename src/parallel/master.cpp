#include "parallel/master.hpp"

#include <algorithm>

#include "parallel/collectives.hpp"
#include "parallel/message.hpp"
#include "parallel/slave.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

template <class Work>
auto Master::work_with(int ranks, const Work& work) {
  try {
    return work();
  } catch (...) {
    has_slaves_at_work_ = ranks > 1;
    // Threads read the master's instance, which the exception is about to destroy.
    if (has_slaves_at_work_) team_.abandon();
    throw;
  }
}

void Master::run(const Batch& batch, const Deadline& deadline) {
  work_with(ranks(), [&] { Dispatcher(context_, batch, deadline, times_).run(); });
}

IslandsOutcome Master::evolve(const IslandJob& job, const IslandHooks& hooks,
                              const Deadline& deadline) {
  const Stopwatch watch;
  const Group group{master_rank, std::min(ranks(), job.islands)};
  IslandsOutcome outcome = work_with(group.size, [&] {
    order_slaves(group.size, JoinIslands{group});
    team_.select_group(group);
    broadcast_value(team_, job, master_rank);
    return run_islands(team_, *context_.held, job, &hooks, for_group(group, deadline));
  });
  for (Rank rank = 0; rank < group.size; ++rank) times_.busy[rank] += outcome.busy[rank];
  times_.parallel += watch.elapsed();
  return outcome;
}

BoundOutcome Master::bound(const SearchInstance& instance, BoundJob job, const Deadline& deadline,
                           const std::function<void(Length)>& on_gain) {
  const Stopwatch watch;
  job.slaves = std::min(job.slaves, most_ranks_for_bound(instance));
  const Group group{master_rank, deadline.poll_passed() ? 1 : std::min(ranks(), job.slaves)};
  distribute(instance, group.size);
  job.duration -= watch.elapsed();
  return work_with(group.size, [&] {
    order_slaves(group.size, JoinBound{group, job});
    team_.select_group(group);
    return bound_on_group(team_, instance, job, for_group(group, deadline), on_gain);
  });
}

/// The slaves of a group have no deadline of their own, so the master cancels their work.
Deadline Master::for_group(Group group, const Deadline& deadline) {
  return Deadline(infinity, throttled([this, group, &deadline] {
                    if (!deadline.poll_passed()) return false;
                    for (Rank slave = 1; slave < group.size; ++slave)
                      team_.post(slave, Channel::orders, pack(Order(Cancel{})));
                    return true;
                  }));
}

void Master::distribute(const SearchInstance& instance, int ranks) {
  if (context_.held == &instance && holders_ >= ranks) return;
  context_.held = &instance;
  holders_ = ranks;
  if (ranks == 1) return;
  if (team_.shares_memory()) return order_slaves(ranks, ShareInstance{&instance});
  order_slaves(ranks, HoldInstance{{master_rank, ranks}});
  team_.select_group({master_rank, ranks});
  send_instance(team_, instance);
}

void Master::forget(const SearchInstance& instance) {
  if (context_.held == &instance) context_.held = nullptr;
}

std::vector<RankLocation> Master::collect_locations() {
  order_slaves(team_.size(), SendLocation{});
  std::vector<RankLocation> locations{own_location()};
  for (Rank slave = 1; slave < team_.size(); ++slave) {
    locations.push_back(unpack<RankLocation>(team_.receive(slave, Channel::results)));
  }
  return locations;
}

std::vector<RankRecord> Master::collect_records() {
  std::vector<RankRecord> records{describe_rank(team_, watch_.elapsed())};
  order_slaves(team_.size(), SendRecord{});
  for (Rank slave = 1; slave < team_.size(); ++slave) {
    records.push_back(unpack<RankRecord>(team_.receive(slave, Channel::results)));
  }
  return records;
}

void Master::order_slaves(int ranks, const Order& order) {
  for (Rank slave = 1; slave < ranks; ++slave) team_.post(slave, Channel::orders, pack(order));
  team_.flush();
}

}  // namespace meguri::internal
