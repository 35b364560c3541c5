#include "parallel/master.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "parallel/dispatcher.hpp"
#include "parallel/message.hpp"

namespace meguri::internal {

Office::Office(Team& team, CustomRunner custom_runner)
    : station(team), context{station, holdings, custom_runner} {
  for (const Topic topic : {Topic::result, Topic::population})
    station.on(topic, [this](Letter letter) { answers.push_back(std::move(letter)); });
}

void Office::order(Rank slave, Ticket ticket, const Order& order) {
  station.send(slave, Topic::order, ticket, pack(order));
}

Master::Master(Team& team, CustomRunner custom_runner) : office_(team, custom_runner) {
  use_ranks(team.size());
  for (Rank slave = 1; slave < team.size(); ++slave) office_.order(slave, 0, Welcome{});
}

std::vector<Member> Master::fastest_ranks(int most) {
  constexpr double least_useful_speed = 0.03;
  office_.station.poll();
  const std::vector<double> speeds = office_.roster.speeds();
  std::vector<Member> members;
  for (Rank rank = 0; rank < ranks(); ++rank) {
    if (!office_.roster.is_absent(rank)) members.push_back({rank, speeds[rank]});
  }
  std::ranges::stable_sort(members, std::greater(), &Member::speed);
  members.resize(std::min(most, count(members)));
  for (Member& member : members) member.speed = std::max(member.speed, least_useful_speed);
  return members;
}

std::vector<Member> Master::best_ranks(int most) {
  constexpr double least_speed_of_master = 0.7;
  std::vector<Member> members = fastest_ranks(most);
  const double own = office_.roster.speeds()[master_rank];
  if (most == 1 && own >= least_speed_of_master) return {{master_rank, own}};
  return members;
}

std::vector<Member> Master::first_ranks(int most) {
  std::vector<Member> members = fastest_ranks(ranks());
  std::ranges::sort(members, {}, &Member::rank);
  members.resize(std::min(most, count(members)));
  return members;
}

void Master::probe_speeds(Seconds duration) {
  const auto is_measured = [&](Rank rank) {
    return (rank == master_rank ? office_.station.speed() : office_.roster.pulse(rank).speed)
               .measured_for >= duration;
  };
  office_.station.poll();
  bool are_measured = true;
  for (Rank rank = 0; rank < ranks(); ++rank) are_measured = are_measured && is_measured(rank);
  if (are_measured || ranks() == 1) return;
  // The slaves end a little earlier, so that their pulses are here in time.
  for (Rank slave = 1; slave < ranks(); ++slave)
    office_.order(slave, 0, ProbeSpeed{0.7 * duration});
  office_.station.probe_speed(duration, [] { return false; });
}

Ticket Master::distribute(const SearchInstance& instance, const std::vector<Member>& ranks,
                          const Deadline& deadline) {
  if (!instance.weights().empty() && !office_.station.team().shares_memory()) greetings();
  office_.roster.allow_for(instance.size());
  return distributor_.distribute(instance, ranks, deadline);
}

void Master::run(const Batch& batch, const Deadline& deadline) {
  try {
    std::vector<Member> members = fastest_ranks(ranks());
    Batch fitted = batch;
    Ticket holding = 0;
    if (batch.held != nullptr) {
      std::set<Rank> wanted;
      for (const Lane& lane : batch.layout.lanes)
        wanted.insert(lane.ranks.begin(), lane.ranks.end());
      if (!wanted.empty())
        std::erase_if(members, [&](const Member& one) { return !wanted.contains(one.rank); });
      holding = distribute(*batch.held, members, deadline);
      const auto lacks_it = [&](Rank rank) { return !distributor_.holds(rank, *batch.held); };
      std::erase_if(members, [&](const Member& one) { return lacks_it(one.rank); });
      for (Lane& lane : fitted.layout.lanes) std::erase_if(lane.ranks, lacks_it);
    }
    Dispatcher(office_, fitted, members, holding, deadline).run();
  } catch (...) {
    has_slaves_at_work_ = ranks() > 1;
    // Threads read the master's instance, which the exception is about to destroy.
    if (has_slaves_at_work_) office_.station.team().abandon();
    throw;
  }
}

bool Master::is_lost(Rank rank) const {
  const Seconds patience = std::clamp(1 + now() / 100, 1.0, 5.0);
  return office_.roster.is_silent(rank, patience);
}

void Master::wait_for_all(const std::function<bool(Rank)>& has_answered) {
  const int all = office_.station.team().size();
  Rank next = 1;
  office_.station.wait_until([&] {
    while (next < all && (has_answered(next) || is_lost(next))) ++next;
    return next == all;
  });
}

std::vector<Greeting> Master::greetings() {
  wait_for_all([&](Rank rank) { return office_.roster.has_greeted(rank); });
  std::vector<Greeting> all(office_.station.team().size());
  for (Rank rank = 0; rank < count(all); ++rank) all[rank] = office_.roster.greeting(rank);
  return all;
}

void Master::call_roll() {
  const Ticket ticket = office_.new_ticket();
  for (Rank slave = 1; slave < office_.station.team().size(); ++slave)
    office_.order(slave, ticket, RollCall{});
  office_.station.poll();
  wait_for_all([&](Rank rank) { return office_.roster.pulse(rank).roll_call == ticket; });
  office_.roster.take_own_pulse();
}

/// No letter may be on its way when a communicator ends. So a slave says farewell only when the
/// other slaves have taken its letters, and goes on taking theirs until all have said it.
std::vector<Rank> Master::dismiss(Bytes last_word) {
  Station& station = office_.station;
  const int all = station.team().size();
  const Ticket ticket = office_.new_ticket();
  std::vector<bool> has_left(all);
  station.on(Topic::farewell, [&](const Letter& letter) { has_left[letter.from] = true; });
  std::vector<Rank> slaves;
  for (Rank slave = 1; slave < all; ++slave) slaves.push_back(slave);
  // The silent ones come last in the parcel's tree, so that nobody waits for them.
  const auto silent = std::ranges::stable_partition(
      slaves, [&](Rank rank) { return !office_.roster.is_absent(rank); });
  office_.roster.declare_absent({silent.begin(), silent.end()}, ticket);
  constexpr Seconds per_byte_down_the_tree = 0.2e-6;
  const Countdown overdue(1 + per_byte_down_the_tree * static_cast<double>(last_word.size()));
  office_.parcels.send(ticket, std::move(last_word), slaves, [&](Rank slave, Rank source) {
    office_.order(slave, ticket, Dismiss{source});
  });

  std::vector<Rank> lost;
  const auto is_gone = [&](Rank rank) { return std::ranges::count(lost, rank) > 0; };
  bool has_strays = !silent.empty();
  station.wait_until([&] {
    // A slave is silent after its farewell. It may hang then, while another still waits for it.
    std::vector<Rank> newly_left;
    for (const Rank slave : overdue.passed() ? slaves : std::vector<Rank>()) {
      if (has_left[slave] && !station.is_absent(slave, ticket)) newly_left.push_back(slave);
    }
    office_.roster.declare_absent(newly_left, ticket);
    has_strays = has_strays || !newly_left.empty();
    for (const Rank slave : slaves) {
      if (has_left[slave] || !is_lost(slave) || is_gone(slave)) continue;
      lost.push_back(slave);
      has_strays = true;
      if (!station.is_absent(slave, ticket)) office_.roster.declare_absent({slave}, ticket);
      // It returns from `serve` like the others if it ever wakes.
      if (const Packet parcel = office_.parcels.find(ticket)) station.post(slave, parcel);
    }
    return std::ranges::all_of(slaves, [&](Rank rank) { return has_left[rank] || is_gone(rank); });
  });
  station.on(Topic::farewell, [](const Letter& /*letter*/) {});
  for (const Rank slave : slaves) office_.order(slave, ticket, Leave{!lost.empty(), has_strays});
  station.flush([&](Rank rank) { return !is_gone(rank); });
  if (has_strays) station.team().expect_strays();
  std::ranges::sort(lost);
  return lost;
}

}  // namespace meguri::internal
