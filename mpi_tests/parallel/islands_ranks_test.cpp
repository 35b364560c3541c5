#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "harness/instances.hpp"
#include "harness/ranks.hpp"

namespace meguri::internal::test {
namespace {

TEST(Islands, CrossWithTheBestAndMigrateOnLargeTours) {
  const SearchInstance instance = uniform_instance(5000, 1);
  for (const Method& method : {Method("khat+eax", {"eax.population=4"}), Method("khat+ratsp-ga")}) {
    SCOPED_TRACE(method.name());
    const RunRecord record =
        solve_checked(instance, method, in_rounds(method.name() == "khat+eax" ? 1 : 3, 3)).record;
    ASSERT_EQ(record.islands.size(), 1U);
    EXPECT_EQ(record.islands[0].stage, 1);
    EXPECT_GT(record.islands[0].crossings, 0);
    EXPECT_GT(record.islands[0].migrations, 0);
    EXPECT_LT(record.stages[1].length, 0.95 * record.stages[0].length);
  }
}

TEST(Islands, MoreSlavesGiveRatspGaAShorterTourInTheSameRounds) {
  const SearchInstance instance = uniform_instance(1500, 2);
  const auto length = [&](int slaves) {
    return solve_checked(instance, Method("khat+ratsp-ga"), in_rounds(4, slaves)).record.length;
  };
  EXPECT_LT(length(8), length(1));
}

TEST(Islands, GroupsOnPiecesGiveTheSameTourOnAnyRanks) {
  const SearchInstance instance = uniform_instance(1500, 3);
  const Method method("eax", {"eax.piece=800", "eax.population=4"});
  const int ranks = master().ranks();
  const Outcome on_all = solve_checked(instance, method, in_rounds(2, 7));
  master().use_ranks(1);
  EXPECT_EQ(solve_checked(instance, method, in_rounds(2, 7)).tour, on_all.tour);
  master().use_ranks(ranks);
  EXPECT_GT(on_all.record.islands.at(0).migrations, 0);
}

TEST(Islands, TheTimeLimitEndsAnEndlessEpoch) {
  Settings settings{.budget = {.time_limit = 0.3}, .slaves = 3};
  const Method method("khat+ratsp-ga", {"ratsp-ga.cross_wait=1000000000000"});
  EXPECT_EQ(solve_checked(uniform_instance(2000, 4), method, settings).record.stopped_by,
            StopReason::time_limit);
}

TEST(Islands, FreeOnesEndNearTheOptimum) {
  const SearchInstance instance = uniform_instance(400, 6);
  const Length in_step = solve_checked(instance, Method("auto"), in_rounds(2, 2)).record.length;
  // The target ends the run long before its limit.
  const Settings timed{.budget = {.time_limit = 60,
                                  .target = 1.005 * static_cast<double>(in_step),
                                  .ends_on_stall = true},
                       .slaves = master().ranks()};
  for (const Method& method : {Method("eax"), Method("eax", {"eax.piece=250"})}) {
    const RunRecord record = solve_checked(instance, method, timed).record;
    EXPECT_LE(static_cast<double>(record.length), 1.02 * static_cast<double>(in_step));
  }
}

TEST(Islands, AMatrixIsSharedWithinANodeOrElseSentOnce) {
  constexpr City cities = 1200;
  const SearchInstance points = uniform_instance(cities, 5);
  std::vector<Length> weights;
  for (City a = 0; a < cities; ++a) {
    for (City b = 0; b <= a; ++b) weights.push_back(points.distance(a, b));
  }
  const auto size = static_cast<std::int64_t>(weights.size() * sizeof(Length));
  const Method method("lk+eax", {"lk.piece=600", "eax.population=4"});
  Tour tour;
  const auto bytes_to_solve = [&] {
    master().call_roll();
    const std::int64_t before = master().roster().pulse(master_rank).bytes_sent;
    tour = solve_checked({cities, weights}, method, in_rounds(2, 2)).tour;
    master().call_roll();
    return master().roster().pulse(master_rank).bytes_sent - before;
  };
  EXPECT_LE(bytes_to_solve(), size / 4);
  if (!has_mpi()) return;
  const Tour on_shared = tour;
  const NoSharedMemory copies;
  EXPECT_NEAR(static_cast<double>(bytes_to_solve()) / static_cast<double>(size),
              master().ranks() - 1, 0.25);
  EXPECT_EQ(tour, on_shared);
}

}  // namespace
}  // namespace meguri::internal::test
