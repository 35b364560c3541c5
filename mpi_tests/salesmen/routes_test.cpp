#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "harness/deadlines.hpp"
#include "harness/instances.hpp"
#include "model/fleet.hpp"
#include "model/tour.hpp"
#include "salesmen/annealing_island.hpp"
#include "salesmen/exx_island.hpp"
#include "salesmen/first_routes.hpp"
#include "salesmen/lco.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

Fleet fleet_of(int salesmen, Objective objective, City cities) {
  Fleet fleet{salesmen, 2, objective};
  for (City city = 0; city < cities; ++city) fleet.visit_costs.push_back(city * 7919 % 13 * 20'000);
  return fleet;
}

TEST(Salesmen, TheSplitIsTheBestOfAllCuts) {
  constexpr City cities = 12;
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const SearchInstance instance = uniform_instance(cities, random.next());
    const Fleet fleet =
        fleet_of(2 + trial % 10, trial % 4 == 0 ? Objective::total : Objective::minmax, cities);
    Tour tour = random_tour(instance, random);
    start_at(tour, fleet.depot);
    double best = infinity;
    for (unsigned cuts = 0; cuts < 1U << (cities - 2); ++cuts) {
      Tour routes = tour;
      for (Position at = cities - 1; at >= 2; --at) {
        if ((cuts >> (at - 2) & 1) != 0) routes.insert(routes.begin() + at, fleet.depot);
      }
      if (std::popcount(cuts) == fleet.salesmen - 1)
        best = std::min(best, with_objective(instance, fleet, routes).objective);
    }
    EXPECT_NEAR(with_objective(instance, fleet, split_tour(instance, fleet, tour)).objective, best,
                1);
  }
}

TEST(Salesmen, IncrementalMovesAgreeWithMeasuringAnew) {
  constexpr City cities = 25;
  const SearchInstance instance = uniform_instance(cities, 2);
  Random random(2);
  for (int trial = 0; trial < 24; ++trial) {
    const Fleet fleet = fleet_of(1 + trial % 4, static_cast<Objective>(trial % 3), cities);
    Tour stops = split_evenly(random_tour(instance, random), fleet);
    RouteArray routes(instance, fleet, stops);
    std::rotate(stops.begin(), stops.begin() + trial, stops.end());
    routes.rotate(trial);
    const auto score = [&](const Tour& tour) {
      return with_objective(instance, fleet, without_depot_copies(tour, fleet.depot, cities))
          .score();
    };
    for (int move = 0; move < 300; ++move) {
      const Position first = 1 + random.below(count(stops) - 3);
      const Position last = first + 1 + random.below(count(stops) - 2 - first);
      const bool inverts = random.coin();
      Tour changed = stops;
      std::swap(changed[first], changed[last]);
      if (inverts) std::reverse(changed.begin() + first + 1, changed.begin() + last);
      const bool helps =
          std::ranges::adjacent_find(changed) == changed.end() && score(changed) < score(stops);
      ASSERT_EQ(inverts ? routes.invert(first, last) : routes.exchange(first, last), helps);
      if (helps) stops = changed;
    }
    EXPECT_EQ(routes.solution().score(), score(stops));
  }
}

TEST(Salesmen, EdgeExchangeKeepsTheEdgesOfBothParents) {
  const SearchInstance instance = uniform_instance(30, 3);
  Random random(3);
  int changed = 0;
  for (int trial = 0; trial < 50; ++trial) {
    Tour x = random_tour(instance, random);
    Tour y = random_tour(instance, random);
    const std::array before{tour_length(instance, x), tour_length(instance, y)};
    exchange_edges(x, y, random.below(30), Deadline());
    ASSERT_TRUE(is_tour_of(instance, x) && is_tour_of(instance, y));
    EXPECT_EQ(tour_length(instance, x) + tour_length(instance, y), before[0] + before[1]);
    changed += tour_length(instance, x) != before[0] ? 1 : 0;
  }
  EXPECT_GT(changed, 30);
}

TEST(Deadlines, TheSetUpForSalesmenPolls) {
  constexpr City cities = 6000;
  const SearchInstance instance = uniform_instance(cities, 2);
  const Fleet fleet{4, 0, Objective::minmax};
  const auto expect_routes = [&](Tour routes) {
    EXPECT_EQ(std::ranges::count(routes, fleet.depot), fleet.salesmen);
    std::ranges::sort(routes);
    routes.erase(std::unique(routes.begin(), routes.end()), routes.end());
    EXPECT_EQ(routes, identity_tour(cities));
  };
  const Tour start = split_evenly(identity_tour(cities), fleet);
  expect_heeds_deadline(4, [&](const Deadline& deadline) {
    expect_routes(split_tour(instance, fleet, identity_tour(cities), deadline));
  });
  expect_heeds_deadline(2, [&](const Deadline& deadline) {
    expect_routes(AnnealingIsland(instance, fleet, {}, start, 2, deadline).best().tour);
  });
}

}  // namespace
}  // namespace meguri::internal::test
