#include "solve/plan.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "evolve/edge_census.hpp"
#include "harness/instances.hpp"
#include "solve/forecast.hpp"
#include "solve/kind.hpp"

namespace meguri::internal::test {
namespace {

constexpr Seconds week = 7 * 24 * 3600;

void for_every_job(const std::function<void(const Workload&, Seconds, const Forecast&)>& check) {
  for (const City cities : {50, 2392, 18'512, 50'001, 85'900, 1'000'000, 10'000'000}) {
    for (const int ranks : {1, 2, 3, 7, 16, 24, 64, 129, 1000, 1024, 4095, 4096}) {
      for (const Seconds time : {1.0, 5.0, 60.0, 3600.0, 86'400.0, week}) {
        SCOPED_TRACE(testing::Message()
                     << cities << " cities, " << ranks << " ranks, " << time << " s");
        const Workload work{cities, ranks};
        check(work, time, forecast(work, {time}));
      }
    }
  }
}

TEST(Plan, NoRankIdlesWhereThereIsWork) {
  for_every_job([](const Workload& work, Seconds /*time*/, const Forecast& plan) {
    EXPECT_GE(plan_construction(work).shares, std::min(work.slaves, work.cities / 500));
    for (const RoundPlan& round : plan) {
      if (round.search == Search::evolution) {
        EXPECT_EQ(round.islands % work.slaves, 0);
        EXPECT_GE(round.islands, round.pieces);
      } else {
        EXPECT_GE(round.pieces, std::min(work.slaves, work.cities / 1000));
      }
    }
  });
}

TEST(Plan, RoundsFillTheTimeAndFitInMemory) {
  for_every_job([](const Workload& work, Seconds time, const Forecast& plan) {
    Seconds planned = 0;
    for (const RoundPlan& round : plan) {
      if (round.duration < infinity) planned += round.duration;
      if (round.search != Search::evolution) continue;
      EXPECT_LE(round.expected_tours, round.most_tours);
      EXPECT_LE(round.most_tours * (round.islands / round.pieces), EdgeCensus::most_tours);
    }
    EXPECT_LE(planned, time);
    EXPECT_GE(planned, time - 4 * work.cities * work.descent_pace);
    EXPECT_LT(count(plan), 20);
    EXPECT_LT(memory_for(work, plan, {}, false).slave, 1e9);
  });
}

TEST(Plan, OnlyARunThatIsShortForItsSizeSkipsKhat) {
  EXPECT_EQ(plan_opening({1'000'000, 2}, 1), Opening::curve_and_shallow);
  EXPECT_EQ(plan_opening({1'000'000, 2}, 10), Opening::khat);
  const Workload gapless{.cities = 1'000'000, .slaves = 2, .spread = Spread::gapless};
  EXPECT_EQ(plan_opening(gapless, 10), Opening::bare_curve);
  EXPECT_EQ(plan_opening(gapless, 600), Opening::khat);
  EXPECT_EQ(plan_opening({30'000, 2}, 2), Opening::greedy);
  EXPECT_EQ(plan_opening({.cities = 30'000, .slaves = 2, .master_speed = 0.1}, 2), Opening::khat);
  EXPECT_EQ(plan_opening({.cities = 30'000, .slaves = 2, .spread = Spread::tight}, 2),
            Opening::khat);
  EXPECT_EQ(plan_opening({100, 1}, 0.001), Opening::curve_and_kicks);
  EXPECT_EQ(plan_opening({100, 1}, 1), Opening::khat);
}

RoundPlan longest_round(const Workload& work, Seconds time) {
  return std::ranges::max(forecast(work, {time}), {}, [](const RoundPlan& round) {
    return round.search == Search::evolution ? round.duration : 0;
  });
}

int population_of(const RoundPlan& round) {
  return round.expected_tours * round.islands / round.pieces;
}

TEST(Plan, MoreRanksBuyLargerPopulationsOnTheSamePieces) {
  const RoundPlan few = longest_round({85'900, 2}, 60);
  int population = population_of(few);
  for (const int ranks : {4, 16, 64, 1024}) {
    const RoundPlan many = longest_round({85'900, ranks}, 60);
    EXPECT_LE(many.pieces, few.pieces);
    EXPECT_GT(population_of(many), population * 3 / 2);
    population = population_of(many);
  }
}

TEST(Plan, ALargeGroupKeepsATourWholeIfEachIslandCanAffordIt) {
  const Workload work{50'000, 64};
  const Seconds affording = work.tuning.fewest_descents_on_island * work.cities * work.descent_pace;
  EXPECT_EQ(plan_single_round(work, 1.1 * affording).pieces, 1);
  EXPECT_GT(plan_single_round(work, 0.9 * affording).pieces, 1);
}

TEST(Plan, ASlowMasterGetsFewerRoundsButStillBreeds) {
  Workload work{1'000'000, 64};
  const RoundPlan with_fast = plan_round(work, 2.5, 0);
  work.master_speed = 0.05;
  const RoundPlan with_slow = plan_round(work, 2.5, 0);
  EXPECT_EQ(with_slow.search, Search::evolution);
  EXPECT_GT(with_slow.duration, 2 * with_fast.duration);
}

TEST(Plan, AnEarlyRoundThatIsResumedLeavesTimeForALargerOne) {
  const Workload work{20'000, 2};
  ResumePoint saved{.population = {std::vector<Tour>(60), 3, 0.5}, .effort_of_population = 12};
  EXPECT_EQ(plan_resumed_round(work, saved, 60).duration, 3);
  EXPECT_EQ(plan_resumed_round(work, saved, 10).duration, 10);
  saved.effort_of_population = 0;  // As in format 1.
  EXPECT_LT(plan_resumed_round(work, saved, 60).duration, 10);
}

TEST(Plan, EvenCitiesGetSmallerPieces) {
  Workload work{1'000'000, 16};
  const int pieces = plan_single_round(work, 10).pieces;
  work.spread = Spread::even;
  EXPECT_GT(plan_single_round(work, 10).pieces, pieces);
}

TEST(Plan, CitiesInSpaceGetLargerPieces) {
  Workload work{200'000, 2};
  EXPECT_GT(plan_single_round(work, 10).pieces, 1);
  work.spread = Spread::solid;
  EXPECT_EQ(plan_single_round(work, 10).pieces, 1);
}

// No piece can remove a long edge of a greedy tour that crosses its border.
TEST(Plan, GreedyOpensOnlyARunThatKeepsItsTourWhole) {
  int greedy = 0;
  for (const City cities : {10'000, 40'000, 150'000, 1'000'000}) {
    for (const Seconds time : {1, 2, 10, 60}) {
      const Workload work{cities, 2};
      if (plan_opening(work, time) != Opening::greedy) continue;
      ++greedy;
      EXPECT_EQ(longest_round(work, time).pieces, 1);
    }
  }
  EXPECT_GT(greedy, 0);
}

TEST(Plan, GreedyIsTriedOnlyIfFewRanksWaitForIt) {
  EXPECT_TRUE(plan_construction({100'000, 2}, 2).tries_greedy);
  EXPECT_FALSE(plan_construction({100'000, 64}, 2).tries_greedy);
  EXPECT_TRUE(plan_construction({100'000, 64}, 60).tries_greedy);
}

TEST(Plan, ANodeHoldsAMatrixOnce) {
  const MemoryNeed need = memory_for({20'000, 64}, {}, {.matrix = 3.2e9}, false);
  EXPECT_EQ(need.node, 3.2e9);
  EXPECT_GT(need.master, 3.2e9);
  EXPECT_LT(need.slave, 1e8);
}

TEST(Plan, EachRankHoldsTheMatrixOfADispute) {
  const auto need_of = [](bool is_repeated) {
    return memory_for({20'000, 64}, {{.is_repeated = is_repeated}}, {.matrix = 3.2e9}, false).slave;
  };
  EXPECT_NEAR(need_of(true) - need_of(false), 10'000.0 * 10'000 * sizeof(Length), 1);
}

TEST(Plan, MoreTimeBuysLargerPopulations) {
  EXPECT_GT(population_of(longest_round({33'810, 2}, 200)),
            5 * population_of(longest_round({33'810, 2}, 20)));
}

TEST(Plan, RoundsStopGrowingAtTheGreatestEffortAndFillTheTime) {
  for (const int ranks : {1, 2, 7}) {
    const Workload work = choose_kind(uniform_instance(10, 1), 1)->workload(40'000, ranks, {});
    const Seconds full = work.tuning.most_descents_if_large * work.cities * work.descent_pace *
                         std::max(2, ranks) / ranks;
    int full_rounds = 0;
    Seconds longest = 0;
    for (Seconds left = 20 * full; left > 1e-6;) {
      const RoundPlan round = plan_round(work, left, longest);
      const Seconds duration = round.duration;
      EXPECT_LT(duration, 1.1 * full);
      EXPECT_EQ(round.is_repeated, full_rounds > 0);
      full_rounds += duration > 0.8 * full ? 1 : 0;
      longest = std::max(longest, duration);
      left -= duration;
    }
    EXPECT_EQ(full_rounds, 20);
    EXPECT_LT(count(forecast(work, {1e12})), 12);
    EXPECT_TRUE(leaves_out_rounds(forecast(work, {1e12}), {1e12}));
    EXPECT_FALSE(leaves_out_rounds(forecast(work, {5 * full}), {5 * full}));

    EXPECT_FALSE(leaves_out_rounds(forecast(work, {.rounds = 8}), {.rounds = 8}));
    EXPECT_TRUE(leaves_out_rounds(forecast(work, {.rounds = 9}), {.rounds = 9}));

    // A descent from a good tour is quick, which must not shorten the rounds.
    Workload resumed = work;
    resumed.descent_pace /= 10;
    EXPECT_GT(plan_round(resumed, 20 * full, full).duration, 0.8 * full);

    ResumePoint saved;
    saved.effort_of_population = full * ranks;
    EXPECT_LT(plan_resumed_round(work, saved, 3 * full).duration, 1.1 * full);
  }
}

TEST(Plan, OnlyASmallInstanceWithShortRoundsGoesOnUntilItStalls) {
  EXPECT_LT(first_round_until_stall({1000, 4}).value(), first_round_until_stall({1000, 1}).value());
  EXPECT_FALSE(first_round_until_stall({10'000, 1}));
  EXPECT_FALSE(first_round_until_stall({.cities = 20, .least_round = 1e-6}));
}

TEST(Plan, OnlyTheMasterAnnealsAHugeInstance) {
  EXPECT_EQ(annealing_islands({5000, 64}), 64);
  EXPECT_EQ(annealing_islands({1'000'000, 64}), 1);
}

}  // namespace
}  // namespace meguri::internal::test
