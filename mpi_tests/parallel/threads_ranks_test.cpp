// These start threads of their own. They are in this program to be run under the thread sanitizer.

#include "parallel/slave.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <new>
#include <stdexcept>
#include <thread>
#include <vector>

#include "harness/instances.hpp"
#include "model/tour.hpp"
#include "parallel/bound_on_ranks.hpp"
#include "parallel/collectives.hpp"
#include "parallel/thread_team.hpp"

namespace meguri::internal::test {
namespace {

/// Two groups, of 2 and 3 threads, use every collective at once.
void use_collectives(Team& team) {
  Station station(team);
  Group group(station, 1, infinity, [&] { station.poll(); });
  group.set_members(team.rank() < 2 ? std::vector<Member>{{1}, {0}}
                                    : std::vector<Member>{{4}, {2}, {3}});
  const auto bytes_of = [](Rank rank) { return Bytes(rank, static_cast<char>(rank)); };
  std::vector<Bytes> all;
  int sum_of_ranks = 0;
  for (const Member& member : group.members()) {
    all.push_back(bytes_of(member.rank));
    sum_of_ranks += member.rank;
  }
  for (int size = 0; size < 8; ++size) {
    EXPECT_EQ(gather_bytes(group, bytes_of(team.rank()), Deadline()), all);
    const int root = size % group.size();
    Bytes bytes = bytes_of(team.rank());
    broadcast_value(group, bytes, root, Deadline());
    EXPECT_EQ(bytes, all[root]);
    std::vector<std::uint16_t> numbers(size);
    for (int at = 0; at < size; ++at) numbers[at] = static_cast<std::uint16_t>(team.rank() - at);
    add_up(group, numbers, Deadline());
    for (int at = 0; at < size; ++at)
      EXPECT_EQ(numbers[at], static_cast<std::uint16_t>(sum_of_ranks - group.size() * at));
  }
}

TEST(Threads, GroupsHaveCollectivesOfTheirOwn) {
  Mailboxes mail(5);
  std::vector<std::jthread> threads;
  threads.reserve(mail.size());
  for (Rank rank = 0; rank < mail.size(); ++rank) {
    threads.emplace_back([&mail, rank] {
      ThreadTeam team(mail, rank);
      use_collectives(team);
    });
  }
}

/// Task `failing` runs out of memory, and the others work until they are stopped.
void run_failing_batch(int failing) {
  const CustomRunner runner = [](const Bytes& request, const Deadline::PollHook& hook) {
    if (request[0] == 1) throw std::bad_alloc();
    while (!hook()) std::this_thread::yield();
    return Bytes();
  };
  const Batch batch{
      3, [&](int index) { return Task{CustomWork{Bytes(1, static_cast<char>(index == failing))}}; },
      [](int /*index*/, const TaskResult& /*result*/) {}};
  lead_threads(
      3, [&](Master& master) { master.run(batch, Deadline()); }, runner);
}

TEST(Threads, AFailureOnAnyThreadEndsAllAndReachesTheCaller) {
  for (int failing = 0; failing < 3; ++failing)
    EXPECT_THROW(run_failing_batch(failing), std::bad_alloc) << failing;
}

TEST(Threads, StopBeforeAFailingMasterDestroysTheInstance) {
  const auto lead = [](Master& master) {
    const SearchInstance instance = uniform_instance(1500, 1);
    int polls = 0;
    bound_on_ranks(master, instance, {.slaves = 3}, false,
                   Deadline(infinity,
                            [&] {
                              if (++polls > 8) throw std::logic_error("on purpose");
                              return false;
                            }),
                   [](Length /*bound*/) {});
  };
  EXPECT_THROW(lead_threads(3, lead), std::logic_error);
}

}  // namespace
}  // namespace meguri::internal::test
