#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "harness/fleets.hpp"
#include "salesmen/annealing_island.hpp"
#include "salesmen/depot_copies.hpp"
#include "salesmen/first_routes.hpp"
#include "salesmen/route_bound.hpp"

namespace meguri::internal::test {
namespace {

constexpr std::array objectives{Objective::minmax, Objective::balanced, Objective::total};

TEST(Traffic, FewerForbiddenEdgesAlwaysRankBetter) {
  constexpr City cities = 7;
  Random random(1);
  for (const Traffic& traffic : kinds_of_traffic(cities)) {
    const SearchInstance instance = random_traffic(cities, traffic, {}, random);
    for (const Objective objective : objectives) {
      // Only the deviation counts, and a visit costs more than a forbidden edge is long.
      const Fleet fleet{3, 1, objective, 0, {1e19, 0, 5, 1e19}};
      std::vector<std::pair<std::pair<double, Length>, int>> ranked;
      for (int trial = 0; trial < 300; ++trial) {
        const Tour tour = random_routes(cities, fleet, random);
        ranked.emplace_back(with_objective(instance, fleet, tour).score(),
                            forbidden_edges_in(instance, tour));
      }
      std::ranges::sort(ranked);
      EXPECT_TRUE(std::ranges::is_sorted(ranked, {}, &decltype(ranked)::value_type::second));
    }
  }
}

/// At temperature 0 a move that is charged wrongly shows as a rise.
TEST(Traffic, ColdMovesNeverLoseAndKeepTheirCosts) {
  constexpr City cities = 40;
  Random random(2);
  for (const Traffic& traffic : kinds_of_traffic(cities)) {
    for (int trial = 0; trial < 9; ++trial) {
      const SearchInstance instance = random_traffic(cities, traffic, {}, random);
      const Fleet fleet{2 + trial / 3 * 2, 5, objectives[trial % 3], 0.5, {3, 1, 4, 1, 5, 9, 2, 6}};
      LinkedRoutes routes(instance, fleet);
      routes.assign(random_routes(cities, fleet, random));
      RouteMap map(instance, routes);
      RouteSums sums(routes);
      const SmoothObjective smooth(fleet, routes.costs(),
                                   static_cast<double>(instance.allowed_bound()), infinity);
      const auto measure = [&] {
        const Tour tour = routes.tour();
        EXPECT_TRUE(are_routes_of(cities, fleet, tour));
        Charge all{0, forbidden_edges_in(instance, tour)};
        EXPECT_EQ(routes.forbidden_edges(), all.forbidden);
        for (RouteId id = 0; const Route& route : routes_of(tour, fleet.depot)) {
          if (!forbidden_edge_in(instance, route)) {
            EXPECT_NEAR(routes.cost(id), route_cost(instance, fleet, route),
                        1e-12 * static_cast<double>(instance.allowed_bound()));
          }
          all.cost += smooth(routes.cost(id++));
        }
        return all;
      };
      const Charge first = measure();
      for (int pass = 0; pass < 30; ++pass) {
        Charge before = measure();
        before.cost += 1e-13 * std::abs(before.cost) + 1e-9;
        map.list_long_edges();
        if (pass % 3 == 0) TailExchange(routes, sums, map).pass(smooth, 0, random);
        if (pass % 3 == 1) SuccessorChain(routes, sums, map).pass(smooth, 0, 50, random);
        if (pass % 3 == 2) Reinsertion(routes, map).attempt(6 + pass, smooth, 0, random);
        ASSERT_TRUE(measure() < before) << "pass " << pass;
      }
      EXPECT_TRUE(measure() < first);
    }
  }
}

TEST(Traffic, TheSplitLeavesTheFewestForbiddenEdges) {
  constexpr City cities = 9;
  Random random(3);
  for (const Traffic& traffic : kinds_of_traffic(cities)) {
    for (int trial = 0; trial < 21; ++trial) {
      const SearchInstance instance = random_traffic(cities, traffic, {}, random);
      const Fleet fleet{2 + trial % 7, 0, objectives[trial % 3]};
      const Tour tour = identity_tour(cities);
      int fewest = 2 * cities;
      for (unsigned cuts = 0; cuts < 1U << (cities - 2); ++cuts) {
        if (std::popcount(cuts) != fleet.salesmen - 1) continue;
        Tour routes = tour;
        for (Position at = cities - 1; at >= 2; --at) {
          if ((cuts >> (at - 2) & 1) != 0) routes.insert(routes.begin() + at, fleet.depot);
        }
        fewest = std::min(fewest, forbidden_edges_in(instance, routes));
      }
      const Tour routes = split_tour(instance, fleet, tour);
      EXPECT_TRUE(are_routes_of(cities, fleet, routes));
      EXPECT_EQ(forbidden_edges_in(instance, routes), fewest);
    }
  }
}

TEST(Traffic, TheSplitOfAOneWayRingIsEven) {
  // Every route costs one lap and its visits.
  constexpr City cities = 13;
  std::vector<Length> weights;
  for (City from = 0; from < cities; ++from) {
    for (City to = 0; to < cities; ++to) weights.push_back((to - from + cities) % cities);
  }
  const SearchInstance ring(cities, weights, Direction::directed);
  const Fleet fleet{3, 0, Objective::minmax, 0.5, std::vector<double>(cities, 1)};
  EXPECT_EQ(with_objective(ring, fleet, split_tour(ring, fleet, identity_tour(cities))).objective,
            cities + 4);
}

TEST(Traffic, TheBoundHoldsWithoutTheTriangleInequality) {
  constexpr City cities = 6;
  Random random(4);
  std::vector<Traffic> kinds = kinds_of_traffic(cities);
  kinds.push_back({.direction = Direction::symmetric});
  int reached = 0;
  for (const Traffic& traffic : kinds) {
    for (int trial = 0; trial < 12; ++trial) {
      const Fleet fleet{2 + trial % 3, 1};
      const SearchInstance instance =
          random_traffic(cities, traffic, random_routes(cities, fleet, random), random);
      const double best = best_of_all_routes(instance, fleet).objective;
      EXPECT_LE(highest_route_bound(instance, fleet), best);
      reached += highest_route_bound(instance, fleet) == best ? 1 : 0;
    }
  }
  EXPECT_GT(reached, 3);
}

TEST(Traffic, DepotCopiesKeepTheAllowedRoutes) {
  constexpr City cities = 8;
  Random random(5);
  for (const Traffic& traffic : kinds_of_traffic(cities)) {
    const Fleet fleet{4, 3};
    const Tour allowed = random_routes(cities, fleet, random);
    const SearchInstance instance = random_traffic(cities, traffic, allowed, random);
    const SearchInstance copied = instance_with_depot_copies(instance, fleet, Deadline()).value();
    EXPECT_LE(copied.allowed_bound(), SearchInstance::longest_allowed_edge(copied.size()));
    const Tour one_tour = with_depot_copies(allowed, fleet.depot, cities);
    EXPECT_EQ(forbidden_edges_in(copied, one_tour), 0);
    if (traffic.highest <= 100) {
      EXPECT_EQ(tour_length(copied, one_tour), tour_length(instance, allowed));
    }
    EXPECT_EQ(routes_from_depot_copies(one_tour, fleet), allowed);
    EXPECT_TRUE(copied.is_forbidden(fleet.depot, cities) &&
                copied.is_forbidden(cities + 1, cities));
    EXPECT_TRUE(are_routes_of(cities, fleet,
                              routes_from_depot_copies(identity_tour(copied.size()), fleet)));
  }
}

}  // namespace
}  // namespace meguri::internal::test
