#include "parallel/schedule.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "parallel/timeline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

std::vector<Member> random_ranks(int ranks, Random& random) {
  std::vector<Member> members(ranks);
  for (Rank rank = 0; rank < ranks; ++rank) members[rank] = {rank, 0.1 + 0.9 * random.unit()};
  std::ranges::sort(members, std::greater(), &Member::speed);
  return members;
}

TEST(Layout, NewPiecesGiveEveryCityTheSameEffort) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Member> ranks = random_ranks(1 + random.below(40), random);
    const int pieces = 1 + random.below(60);
    const double largest = 1.2 / pieces;
    const Layout layout = lay_out_new_pieces(ranks, pieces, true, largest);
    std::ranges::sort(ranks, {}, &Member::rank);
    double all_speeds = 0;
    for (const Member& member : ranks) all_speeds += member.speed;
    std::vector<Rank> used;
    for (const Lane& lane : layout.lanes) {
      double share = 0;
      for (const Rank rank : lane.ranks) share += ranks[rank].speed / all_speeds;
      for (const int task : lane.tasks) share -= layout.sizes[task];
      EXPECT_NEAR(share, 0, 1e-9);
      used.insert(used.end(), lane.ranks.begin(), lane.ranks.end());
    }
    std::ranges::sort(used);
    EXPECT_TRUE(std::ranges::equal(used, ranks, {}, {}, &Member::rank));
    EXPECT_LE(std::ranges::max(layout.sizes), largest * (1 + 1e-6));
  }
}

TEST(Layout, GivenTasksGoToOneLaneEachAndLargerOnesGetMoreRanks) {
  const std::vector<Member> six{{0}, {1}, {2}, {3}, {4}, {5}};
  const Layout groups = lay_out_given_tasks(six, {1, 0, 2}, true);
  ASSERT_EQ(groups.lanes.size(), 2U);
  EXPECT_EQ(groups.lanes[0].tasks, std::vector{2});
  EXPECT_EQ(groups.lanes[0].ranks.size(), 4U);
  const Layout turns = lay_out_given_tasks({{0, 1}, {1, 0.25}}, std::vector<double>(10, 1), true);
  EXPECT_EQ(turns.lanes[0].tasks.size(), 8U);
  EXPECT_EQ(turns.lanes[1].tasks.size(), 2U);
}

/// Plays a batch of tasks that each take a second at speed 1, and returns when it ends.
Seconds time_of_batch(const std::vector<double>& believed, const std::vector<double>& true_speeds,
                      int tasks) {
  constexpr Seconds step = 0.01;
  std::vector<Worker> workers;
  workers.reserve(believed.size());
  for (const double speed : believed) workers.push_back({{count(workers)}, speed});
  const auto schedule = free_schedule(workers, tasks, {true, true});
  for (int done = 0, tick = 0;; ++tick) {
    const Seconds now = tick * step;
    for (int at = 0; at < count(workers); ++at) {
      auto& given = workers[at].given;
      if (!given.empty() && (now - given[0].start) * true_speeds[at] >= 1) {
        const int task = given[0].task;
        schedule->note_done(at, task, now - given[0].start);
        for (Worker& worker : workers)
          std::erase_if(worker.given, [&](const Assigned& one) { return one.task == task; });
        if (++done == tasks) return now;
      }
      if (!given.empty()) continue;
      if (const auto next = schedule->next(at, now)) given.push_back(*next);
    }
  }
}

TEST(FreeSchedule, ASlowRankNeverMakesABatchMuchLonger) {
  for (int tasks = 1; tasks < 25; ++tasks) {
    EXPECT_LE(time_of_batch({1, 0.25}, {1, 0.25}, tasks), 1.03 * tasks) << tasks;
    // Here nobody knows that it is slow, or that it hangs.
    EXPECT_LE(time_of_batch({1, 1}, {1, 0}, tasks), 1.03 * tasks + 2) << tasks;
  }
  EXPECT_LE(time_of_batch({1, 0.25}, {1, 0.25}, 25), 20.6);
}

TEST(PacedSchedule, TheOthersHurryToMakeTimeForALostRanksTask) {
  for (const Seconds lost_at : {5.0, 9.5}) {
    std::vector<Worker> workers{{{0}}, {{1}}};
    const auto schedule = paced_schedule(workers, {{{{0}, {0}}, {{1}, {1}}}, {1, 1}}, 0, 10);
    for (int at = 0; at < 2; ++at) workers[at].given.push_back(schedule->next(at, 0).value());
    EXPECT_EQ(workers[0].given[0].end, 10);
    workers[1] = {{1}, 0};
    schedule->give_back(1, 1, 1);
    const std::vector<Assigned> changed = schedule->revise(lost_at);
    if (lost_at > 9) {  // Too late to be worth it.
      EXPECT_TRUE(changed.empty());
      EXPECT_FALSE(schedule->has_tasks());
      EXPECT_TRUE(schedule->take_back(1));  // Its rank may still wake and finish it.
      continue;
    }
    ASSERT_EQ(changed.size(), 1U);
    EXPECT_NEAR(changed[0].end, 5 + 5.0 / 3, 1e-9);
    workers[0].given.clear();
    const Assigned taken_over = schedule->next(0, changed[0].end).value();
    EXPECT_EQ(taken_over.task, 1);
    EXPECT_NEAR(taken_over.end, 10, 1e-9);
    EXPECT_FALSE(schedule->take_back(1));
  }
}

TEST(Timeline, KeepsEverySecondInAtMost100Periods) {
  Timeline timeline(2);
  Random random(2);
  Seconds now = 0;
  for (int round = 1; round <= 500; ++round) {
    timeline.enter("eax", round, now + 0.001);
    const Seconds length = 0.002 + random.unit();
    timeline.add(1, now, now + length, {0.75 * length, 0.25 * length, 0});
    now += length;
  }
  const std::vector<Period> periods = timeline.periods(now);
  EXPECT_EQ(periods.size(), 100U);
  Seconds end = 0;
  for (const Period& period : periods) {
    EXPECT_NEAR(period.start, end, 1e-6);
    end += period.seconds;
    EXPECT_NEAR(period.per_rank[1].computing, 0.75 * period.seconds, 1e-6);
  }
  EXPECT_NEAR(end, now, 1e-6);
  EXPECT_NEAR(timeline.busy().value(), 0.75, 1e-6);
}

}  // namespace
}  // namespace meguri::internal::test
