#include "parallel/master.hpp"

#include <algorithm>

#include "parallel/slave.hpp"

namespace meguri::internal {

void Master::run(const Batch& batch, const Deadline& deadline) {
  has_slaves_at_work_ = ranks() > 1;
  Dispatcher(team_, batch, deadline, effort_).run(errands_);
  has_slaves_at_work_ = false;
}

IslandsEnd Master::evolve(const IslandJob& job, const IslandLead& lead, const Deadline& deadline) {
  const Stopwatch watch;
  const int needed = std::min(ranks(), job.islands);
  has_slaves_at_work_ = needed > 1;
  order_slaves(needed, JoinIslands{needed});
  team_.convene(needed);
  if (needed > 1) {
    Bytes bytes = pack(job);
    team_.broadcast(bytes, master_rank);
  }
  const auto [end, busy] = run_islands(team_, job, &lead, deadline);
  for (Rank rank = 0; rank < needed; ++rank) effort_.busy[rank] += busy[rank];
  effort_.shared += watch.elapsed();
  has_slaves_at_work_ = false;
  return end;
}

std::vector<Seat> Master::call_roll() {
  order_slaves(team_.size(), RollCall{});
  std::vector<Seat> seats{own_seat()};
  for (Rank slave = 1; slave < team_.size(); ++slave) {
    seats.push_back(unpack<Seat>(team_.receive(slave, Channel::results)));
  }
  return seats;
}

std::vector<RankRecord> Master::audit() {
  std::vector<RankRecord> records{describe_rank(team_, watch_.elapsed())};
  order_slaves(team_.size(), Audit{});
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
