#include <gtest/gtest.h>

#include <vector>

#include "construct/first_tours.hpp"
#include "harness/instances.hpp"
#include "harness/ranks.hpp"
#include "model/tour.hpp"
#include "solve/stage.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(Solve, EveryStageTakesEveryShape) {
  for (const City cities : {2, 3, 4, 7, 10, 60}) {
    for (const auto& [name, instance] : awkward_instances(cities, 1)) {
      for (const Stage& stage : stages()) {
        if (stage.needs_points && !instance.has_points()) continue;
        SCOPED_TRACE(testing::Message() << stage.name << " on " << cities << " " << name);
        solve_checked(instance, Method(stage.name), in_rounds(2, 3));
      }
    }
  }
}

TEST(Solve, PiecesTakeEveryShape) {
  for (const auto& [name, instance] : awkward_instances(700, 2)) {
    SCOPED_TRACE(name);
    const Method method("lk+eax", {"lk.piece=100", "eax.piece=200", "eax.population=6"});
    const RunRecord record = solve_checked(instance, method, in_rounds(1, 3)).record;
    EXPECT_LE(record.stages[1].length, record.stages[0].length);
  }
}

/// The two largest sizes are beyond the exact solver, so the search must find those optima.
TEST(Solve, AutoFindsSmallOptima) {
  for (const City cities : {1, 5, most_cities_for_exact_tour, 14, 16}) {
    for (const auto& [name, instance] : awkward_instances(cities, 3)) {
      if (instance.has_fixed_edges()) continue;
      EXPECT_EQ(solve_checked(instance, Method("auto"), in_rounds(3, 2)).record.length,
                optimal_length(instance))
          << name;
    }
  }
}

TEST(Solve, AutoUsesBothWaysAlongAStripOfManyPieces) {
  constexpr City cities = 45'000;
  std::vector<Point> ladder;
  for (City rung = 0; rung < cities / 3; ++rung) {
    for (const double rail : {0, 100, 200}) ladder.push_back({100.0 * rung, rail});
  }
  const SearchInstance instance(Metric::rounded, ladder);
  EXPECT_LT(solve_checked(instance, Method("auto"), in_rounds(0, 3)).record.length, 103 * cities);
}

TEST(Solve, SlavesMayOutnumberClustersAndCities) {
  const SearchInstance instance = uniform_instance(150, 4);
  const Length alone = solve_checked(instance, Method("khat"), in_rounds(0, 1)).record.length;
  EXPECT_LT(solve_checked(instance, Method("khat"), in_rounds(0, 500)).record.length,
            alone * 5 / 4);
  EXPECT_LT(solve_checked(instance, Method("auto"), in_rounds(1, 200)).record.length, alone);
}

TEST(Solve, TheResultIsNeverLongerThanTheStart) {
  const SearchInstance instance = uniform_instance(300, 5);
  const Outcome good = solve_checked(instance, Method("auto"), in_rounds(2, 2));
  for (const Stage& stage : stages()) {
    EXPECT_LE(solve_checked(instance, Method(stage.name), in_rounds(1, 2), good.tour).record.length,
              good.record.length)
        << stage.name;
  }
}

TEST(Solve, ARandomStartLeavesNoLongEdgesBetweenPieces) {
  const SearchInstance instance = uniform_instance(4000, 9);
  Random random(9);
  const Tour start = random_tour(instance, random);
  const double estimate = estimated_uniform_optimum(4000);
  for (const Method& method : {Method("lk", {"lk.piece=500"}), Method("eax", {"eax.piece=500"})}) {
    const Length length = solve_checked(instance, method, in_rounds(2, 4), start).record.length;
    EXPECT_LT(static_cast<double>(length), 1.025 * estimate) << method.name();
  }
}

TEST(Solve, AnyTimeLimitLeavesAWholeTour) {
  const SearchInstance instance = uniform_instance(12'000, 6);
  for (const char* method : {"auto", "khat+lk", "khat+ratsp-ga"}) {
    for (const Seconds limit : {0.0, 0.01, 0.05, 0.3}) {
      Settings settings{.budget = {}, .slaves = 3};
      settings.budget.time_limit = limit;
      EXPECT_EQ(solve_checked(instance, Method(method), settings).record.stopped_by,
                StopReason::time_limit)
          << method;
    }
  }
}

TEST(Solve, EveryStageLeavesAWholeTourWheneverItIsStopped) {
  const SearchInstance instance = uniform_instance(400, 10);
  for (const Stage& stage : stages()) {
    SCOPED_TRACE(stage.name);
    for (int patience = 3; patience < 3000; patience = patience * 3 / 2) {
      int asked = 0;
      solve_checked(instance, Method(stage.name), in_rounds(0, 2), {},
                    {{}, [&] { return ++asked > patience; }});
    }
  }
}

TEST(Solve, StopsAtTheTarget) {
  const SearchInstance instance = uniform_instance(14, 7);
  for (const char* method : {"auto", "lk", "eax"}) {
    Settings settings = in_rounds(1'000'000, 2);
    settings.budget.target = optimal_length(instance);
    const RunRecord record = solve_checked(instance, Method(method), settings).record;
    EXPECT_EQ(record.stopped_by, StopReason::target);
    EXPECT_EQ(record.length, settings.budget.target);
  }
}

TEST(Solve, StopsWhenAskedTo) {
  const SearchInstance instance = uniform_instance(3000, 8);
  for (const char* method : {"auto", "lk", "ratsp-ga"}) {
    int asked = 0;
    const Hooks hooks{{}, [&] { return ++asked > 300; }};
    EXPECT_EQ(solve_checked(instance, Method(method), in_rounds(1'000'000, 4), {}, hooks)
                  .record.stopped_by,
              StopReason::cancelled);
  }
}

}  // namespace
}  // namespace meguri::internal::test
