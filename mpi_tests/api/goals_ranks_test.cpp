#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/ranks.hpp"
#include "harness/shortest_path.hpp"
#include "meguri/meguri.hpp"
#include "model/fleet.hpp"
#include "model/tour.hpp"
#include "solve/stage.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

meguri::Instance random_points(City cities, Seed seed, double height = 100) {
  Random random(seed);
  std::vector<meguri::Point> points(cities);
  for (meguri::Point& point : points) point = {100 * random.unit(), height * random.unit()};
  return meguri::Instance::from_points(points);
}

meguri::Instance random_matrix(City cities, Seed seed) {
  Random random(seed);
  std::vector<std::vector<Length>> distances(cities, std::vector<Length>(cities));
  for (City a = 0; a < cities; ++a) {
    for (City b = 0; b < a; ++b) distances[a][b] = distances[b][a] = 50 + random.below(50);
  }
  return meguri::Instance::from_matrix(distances);
}

/// Solves on all ranks, and checks the routes with `measure`, which throws if they miss the goal.
Itinerary solve_for(const meguri::Instance& instance, const Goal& goal,
                    const std::string& method = "auto", int rounds = 3) {
  const Result result =
      solve_on(master(), instance, {.goal = goal, .method = method, .rounds = rounds, .slaves = 3});
  EXPECT_EQ(meguri::measure(instance, result.tour.routes, goal).objective, result.tour.objective);
  return result.tour;
}

/// The best objective of the salesmen's routes, by trying every order of cities and depot visits.
double best_objective(const meguri::Instance& instance, const std::vector<double>& visit_costs,
                      const Goal& goal) {
  const City depot = goal.start.value_or(0);
  Tour order = identity_tour(instance.size());
  std::erase(order, depot);
  order.insert(order.begin(), goal.salesmen - 1, depot);
  std::ranges::sort(order);
  const Fleet fleet{goal.salesmen, depot, goal.objective, goal.total_weight};
  double best = infinity;
  do {
    if (order.front() == depot || order.back() == depot ||
        std::ranges::adjacent_find(order) != order.end())
      continue;
    std::vector<double> costs{0};
    City last = depot;
    for (const City city : order) {
      costs.back() += static_cast<double>(instance.distance(std::exchange(last, city), city)) +
                      (city == depot ? 0 : visit_costs[city]);
      if (city == depot) costs.push_back(0);
    }
    costs.back() += static_cast<double>(instance.distance(last, depot));
    best = std::min(best, fleet.objective_of(costs));
  } while (std::ranges::next_permutation(order).found);
  return best;
}

const std::vector<Goal>& path_goals() {
  static const std::vector<Goal> goals{
      {.is_open = true}, {.start = 1, .is_open = true}, {.end = 0}, {.start = 1, .end = 0}};
  return goals;
}

TEST(Goals, SmallPathsAreOptimal) {
  for (const City cities : {2, 3, 4, 8, 12}) {
    for (const meguri::Instance& instance :
         {random_points(cities, 1), random_points(cities, 2, 10), random_matrix(cities, 3)}) {
      for (const Goal& goal : path_goals()) {
        EXPECT_NEAR(static_cast<double>(solve_for(instance, goal).length),
                    shortest_path(instance, goal), 1e-6)
            << cities;
      }
    }
  }
}

TEST(Goals, EveryStageTakesEveryPath) {
  for (const City cities : {3, 5, 40}) {
    for (const Stage& stage : stages()) {
      SCOPED_TRACE(stage.name);
      for (const Goal& goal : path_goals())
        EXPECT_TRUE(solve_for(random_points(cities, 4), goal, std::string(stage.name), 1).is_open);
    }
  }
}

TEST(Goals, APathAlongALineDoesNotComeBack) {
  for (const char* method : {"auto", "khat"}) {
    EXPECT_LT(solve_for(random_points(6000, 5, 1e-4), {.is_open = true}, method, 0).length, 102)
        << method;
  }
}

TEST(Goals, FreeEndsMoveToTheLongestEdgeOfTheirCycle) {
  // On a circle the shortest path is the cycle less its longest edge, here the one before city 0.
  constexpr City cities = 3000;
  constexpr double step = 2 * std::numbers::pi / (cities + 3);
  std::vector<meguri::Point> points(cities);
  for (City at = 0; at < cities; ++at) points[at] = {std::cos(step * at), std::sin(step * at)};
  // The given path ends at a knot on the far side, in another piece than that edge.
  Route given = identity_tour(cities);
  std::reverse(given.begin() + cities / 2, given.begin() + cities / 2 + 20);
  std::rotate(given.begin(), given.begin() + cities / 2, given.end());
  Options options{.goal = {.is_open = true}, .method = "lk", .rounds = 1, .slaves = 4};
  options.initial_routes = {given};
  const Itinerary path = solve_on(master(), meguri::Instance::from_points(points), options).tour;
  EXPECT_NEAR(static_cast<double>(path.length), (cities - 1) * 2 * std::sin(step / 2), 1e-6);
}

TEST(Goals, ACycleBeginsAtItsStart) {
  EXPECT_EQ(solve_for(random_points(30, 6), {.start = 17}).routes[0][0], 17);
}

TEST(Goals, SmallRoutesAreOptimal) {
  const std::vector<double> visit_costs{5, 0, 30, 2.5, 0, 11, 7};
  for (const meguri::Instance& bare : {random_points(7, 7), random_matrix(7, 8)}) {
    const meguri::Instance instance = bare.with_visit_costs(visit_costs);
    for (const Objective objective : {Objective::minmax, Objective::balanced, Objective::total}) {
      for (const int salesmen : {2, 3, 6}) {
        const Goal goal{.salesmen = salesmen, .start = 2, .objective = objective};
        EXPECT_NEAR(static_cast<double>(solve_for(instance, goal).objective),
                    best_objective(instance, visit_costs, goal), 1e-6)
            << salesmen;
      }
    }
  }
}

TEST(Goals, AutoBeatsLcoWhichBeatsTheGa) {
  const meguri::Instance instance = random_points(100, 9);
  const Goal goal{.salesmen = 3, .objective = Objective::balanced};
  const Amount lco = solve_for(instance, goal, "lco", 5000).objective;
  EXPECT_LT(solve_for(instance, goal, "auto", 1).objective, lco);
  EXPECT_LT(lco, solve_for(instance, goal, "exx-ga", 200).objective);
}

TEST(Goals, TheSearchEndsAtTheFarthestRoundTrip) {
  const meguri::Instance instance = random_points(40, 10);
  const Result result =
      solve_on(master(), instance, {.goal = {.salesmen = 15}, .rounds = 1'000'000});
  Amount farthest = 0;
  for (City city = 0; city < 40; ++city) farthest = std::max(farthest, instance.distance(0, city));
  EXPECT_NEAR(static_cast<double>(result.tour.objective / farthest), 2, 1e-8);
  EXPECT_EQ(result.stopped_by, StopReason::stalled);
}

TEST(Goals, SalesmenTakeAnyTimeLimitAndAnyShape) {
  const meguri::Instance one_spot = meguri::Instance::from_points(std::vector<meguri::Point>(30));
  for (const meguri::Instance& instance :
       {random_points(3000, 11), random_points(50, 12, 0), one_spot, random_points(5, 13)}) {
    for (const char* method : {"auto", "lco", "exx-ga"}) {
      for (const Seconds limit : {0.0, 0.06, 0.15}) {
        const Options options{.goal = {.salesmen = 4}, .method = method, .time_limit = limit};
        EXPECT_NO_THROW(meguri::measure(instance, solve_on(master(), instance, options).tour.routes,
                                        options.goal))
            << method;
      }
    }
  }
}

}  // namespace
}  // namespace meguri::internal::test
