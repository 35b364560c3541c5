#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/ranks.hpp"
#include "meguri/meguri.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

/// With few `places`, several cities share one.
meguri::Instance scattered(City cities, int places, Seed seed) {
  Random random(seed);
  std::vector<meguri::Point> points(cities);
  for (meguri::Point& point : points)
    point = {0.37 * random.below(places), 0.37 * random.below(places)};
  return meguri::Instance::from_points(points);
}

Amount shortest_for(const meguri::Instance& instance, const Goal& goal) {
  Route order = identity_tour(instance.size());
  Amount shortest = infinity;
  do {
    if (goal.start.value_or(order[0]) != order[0] ||
        goal.end.value_or(order.back()) != order.back())
      continue;
    Amount length = goal.is_open ? 0 : instance.distance(order.back(), order[0]);
    for (City at = 1; at < count(order); ++at)
      length += instance.distance(order[at - 1], order[at]);
    shortest = std::min(shortest, length);
  } while (std::ranges::next_permutation(order).found);
  return shortest;
}

/// Each city is joined to the next alone.
meguri::Instance chain(City cities, double cost, const EdgeOptions& options = {}) {
  std::vector<CostEdge> edges;
  for (City city = 1; city < cities; ++city) edges.push_back({city - 1, city, cost});
  return meguri::Instance::from_edges(cities, edges, options);
}

TEST(Bound, IsNegativeOnlyIfSomeCostIs) {
  for (const bool is_directed : {false, true}) {
    const Options hurried{.goal = {.is_open = true}, .time_limit = 0};
    EXPECT_GE(meguri::bound(chain(300, 2, {is_directed}), hurried), 0);
    EXPECT_LE(meguri::bound(chain(300, -2, {is_directed}), hurried), -2 * 299);
  }
}

TEST(Bound, MeetsTheOnlyPathWhateverItCosts) {
  for (const City cities : {4, 40}) {
    for (const double cost : {-1.0, 0.0, 1.0, 0x1p58}) {
      const Options options{.goal = {.is_open = true}, .rounds = 2, .bound = true};
      const Result result = solve_on(master(), chain(cities, cost), options);
      EXPECT_EQ(result.tour.length, Amount{cost} * (cities - 1));
      EXPECT_NEAR(static_cast<double>(result.lower_bound.value()), cost * (cities - 1),
                  1e-3 * std::abs(cost) * cities);
    }
  }
  const auto dear = meguri::Instance::from_flat_costs(std::vector(9, 5e17));
  EXPECT_EQ(meguri::solve(dear, {.goal = {.is_open = true}}).tour.length, 1e18);
}

TEST(Bound, HoldsForEveryGoalWithRealDistances) {
  for (City cities = 2; cities <= 7; ++cities) {
    const meguri::Instance instance = scattered(cities, cities % 2 == 0 ? 1000 : 3, cities);
    for (const Goal& goal : {Goal{.start = 0}, Goal{.is_open = true},
                             Goal{.start = 1, .is_open = true}, Goal{1, 1, true, 0}}) {
      const Amount optimum = shortest_for(instance, goal);
      const Amount bound = meguri::bound(instance, {.goal = goal, .rounds = 4});
      EXPECT_LE(bound, optimum) << cities;
      EXPECT_GE(bound, 0.97 * optimum) << cities;
      EXPECT_LE(meguri::bound(instance, {.goal = goal, .time_limit = 0}), optimum) << cities;
    }
  }
}

/// The search rounds these costs, takes nearly equal directions as equal, and narrows huge costs.
TEST(Bound, HoldsForTablesThatTheSearchOnlyApproximates) {
  constexpr City cities = 6;
  Random random(4);
  for (int trial = 0; trial < 16; ++trial) {
    std::vector<std::vector<double>> costs(cities, std::vector<double>(cities));
    for (City a = 0; a < cities; ++a) {
      for (City b = 0; b < a; ++b) {
        costs[a][b] = 1 + random.unit();
        costs[b][a] = trial % 4 == 0 ? costs[a][b] - 1e-7 : 1 + random.unit();
      }
    }
    if (trial % 4 == 1) std::ranges::fill(costs[2], 1e30);
    if (trial % 4 == 2) costs[2][3] = -1e30;
    const meguri::Instance instance = meguri::Instance::from_costs(costs);
    const Goal goal = trial < 8 ? Goal{.start = 0} : Goal{.start = 1, .is_open = true};
    const Amount optimum = shortest_for(instance, goal);
    const Amount bound = meguri::bound(instance, {.goal = goal, .rounds = 3});
    EXPECT_LE(bound, optimum) << trial;
    if (trial % 4 != 1) {
      EXPECT_NEAR(static_cast<double>(bound / optimum), 1, 0.03) << trial;
    }
  }
}

TEST(Bound, IsTheSameOnAnyRanks) {
  const meguri::Instance instance = scattered(2500, 100'000, 1);
  const Options options{.rounds = 1, .slaves = 4};
  const Amount bound = bound_on(master(), instance, options).lower_bound.value();
  EXPECT_EQ(bound, meguri::bound(instance, options));
  const Amount length = meguri::solve(instance, {.method = "greedy+oropt"}).tour.length;
  EXPECT_LE(bound, length);
  EXPECT_GE(bound, 0.85 * length);
}

TEST(Bound, IsGivenWhenCancelled) {
  const meguri::Instance instance = scattered(2500, 100'000, 2);
  const Options options{.rounds = 20,
                        .on_progress = [](const Progress& now) { return !now.lower_bound; }};
  const Result result = bound_on(master(), instance, options);
  EXPECT_EQ(result.stopped_by, StopReason::cancelled);
  EXPECT_GT(result.lower_bound, 0);
}

TEST(Bound, EndsARunThatIsWithinTheGap) {
  const Result result =
      solve_on(master(), scattered(1200, 100'000, 3), {.rounds = 1000, .gap = 10});
  EXPECT_EQ(result.stopped_by, StopReason::gap);
  EXPECT_LE(result.tour.length, 1.1 * result.lower_bound.value());
  EXPECT_FALSE(result.is_optimal);
}

TEST(Bound, EndsARunThatMeetsIt) {
  std::vector<meguri::Point> ellipse(60);
  for (City city = 0; city < count(ellipse); ++city)
    ellipse[city] = {3 * std::cos(city), 2 * std::sin(city)};
  const Result result =
      solve_on(master(), meguri::Instance::from_points(ellipse), {.rounds = 1000, .bound = true});
  EXPECT_EQ(result.stopped_by, StopReason::optimal);
  EXPECT_TRUE(result.is_optimal);
  EXPECT_LE(result.lower_bound.value(), result.tour.length);
  EXPECT_GE(result.lower_bound.value(), result.tour.length - 1e-8);
}

}  // namespace
}  // namespace meguri::internal::test
