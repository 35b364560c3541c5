#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "bound/held_karp.hpp"
#include "geometry/canonical_instance.hpp"
#include "harness/errors.hpp"
#include "harness/reading.hpp"
#include "harness/roads.hpp"
#include "model/costs/path_estimates.hpp"
#include "model/costs/shortest_paths.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

/// A ring with shortcuts, some of them free, and three hubs.
CostGraph tangled_roads(City size, Direction direction, Random& random) {
  CostGraph roads{size, {}, direction};
  for (City node = 0; node < size; ++node) {
    roads.edges.push_back({node, (node + 1) % size, 1.0 * random.below(30)});
    roads.edges.push_back({random.below(size), random.below(size), 9.0 * random.below(3)});
    roads.edges.push_back({node, random.below(3), 1.0 * random.below(90)});
    roads.edges.push_back({random.below(3), node, 1.0 * random.below(90)});
  }
  return roads;
}

std::vector<CostGraph> road_graphs(Random& random) {
  std::vector<CostGraph> graphs;
  for (const Direction direction : {Direction::symmetric, Direction::directed}) {
    graphs.push_back(tangled_roads(130, direction, random));
    graphs.push_back(towns_and_roads(6, 5, direction, random));
  }
  return graphs;
}

/// Some are chosen twice.
std::vector<Node> random_stops(const CostGraph& roads, City stops, Random& random) {
  std::vector<Node> nodes(stops);
  std::ranges::generate(nodes, [&] { return random.below(roads.size); });
  return nodes;
}

TEST(Paths, CostsAndWalksAreThoseOfFloydAndWarshall) {
  Random random(1);
  for (const CostGraph& roads : road_graphs(random)) {
    const Square least = all_shortest_paths(roads);
    const std::vector<Node> nodes = random_stops(roads, 50, random);
    const ShortestPaths paths(roads, nodes);
    const meguri::Instance matrix = stops_on(roads, nodes);
    for (int left = 4000; left > 0; --left) {
      const City from = left % 2 == 0 ? random.below(count(nodes)) : 0;  // As from a depot.
      const City to = random.below(count(nodes));
      const double cost = least[nodes[from]][nodes[to]];
      ASSERT_EQ(paths.cost(from, to), cost);
      ASSERT_EQ(matrix.distance(from, to), cost);
      const std::vector<Node> walk = paths.walk(from, to);
      ASSERT_EQ(std::pair(walk.front(), walk.back()), std::pair(nodes[from], nodes[to]));
      double walked = 0;
      for (Position at = 1; at < count(walk); ++at) {
        const auto leaving = paths.graph().roads(walk[at - 1], Way::out);
        const auto road = std::ranges::find(leaving, walk[at], &RoadGraph::Road::node);
        ASSERT_NE(road, leaving.end());
        walked += road->cost;
      }
      ASSERT_EQ(walked, cost);
    }
  }
}

TEST(Paths, ASearchDoesNotReadAllRoadsOfAHub) {
  CostGraph star{20'000};
  for (Node node = 1; node < star.size; ++node) star.edges.push_back({0, node, node % 2 * 5.0});
  const RoadGraph graph(star);
  RoadSearch search(graph, Way::out);
  search.start(77);
  for (int left = 10; left > 0; --left) search.settle();
  EXPECT_LT(search.steps(), 200);
}

TEST(Paths, EstimatesAreNeverTooLowAndExactWithinTheHorizon) {
  Random random(2);
  for (const Direction direction : {Direction::symmetric, Direction::directed}) {
    const CostGraph roads = towns_and_roads(12, 6, direction, random);
    const Square least = all_shortest_paths(roads);
    const std::vector<Node> nodes = random_stops(roads, 500, random);
    const ShortestPaths paths(roads, nodes);
    for (const double steps : {0.0, 3e5}) {
      const SearchInstance instance =
          estimated_instance(paths, {{7}, {{20, 300}}}, steps, Deadline()).instance;
      for (City from = 0; from < instance.size(); ++from) {
        for (City to = 0; to < instance.size(); ++to) {
          const auto cost = static_cast<Length>(least[nodes[from]][nodes[to]]);
          const Length length = instance.distance(from, to);
          const bool is_wanted = from == 7 || to == 7 || (from == 20 && to == 300);
          ASSERT_TRUE(is_wanted || cost < instance.horizon(from) ? length == cost : length >= cost)
              << from << " " << to;
          ASSERT_LE(length, instance.allowed_bound());
          ASSERT_TRUE(instance.is_directed() || length == instance.distance(to, from));
        }
      }
    }
  }
}

TEST(Paths, MoreStopsAtTheSameAddressesAddFewArcs) {
  Random random(5);
  const CostGraph roads = towns_and_roads(2, 7, Direction::symmetric, random);
  const ShortestPaths paths(roads, random_stops(roads, 20'000, random));
  EXPECT_LT(estimated_instance(paths, {}, 1e9, Deadline()).instance.arcs().size(), 20 * 20'000);
}

TEST(Paths, TheBoundHoldsForPairsThatAreNotListed) {
  Random random(3);
  for (int trial = 0; trial < 10; ++trial) {
    const CostGraph roads =
        towns_and_roads(3, 4, trial % 2 == 0 ? Direction::symmetric : Direction::directed, random);
    const std::vector<Node> nodes = random_stops(roads, 13, random);
    const RealInstance real = estimated_instance(ShortestPaths(roads, nodes), {}, 0, Deadline());
    const BoundOutcome outcome = held_karp_bound(CanonicalInstance(real.instance).instance(),
                                                 {.most_rounds = 2}, {}, Deadline());
    const Amount shortest = solve(stops_on(roads, nodes)).tour.length;
    EXPECT_FALSE(outcome.has_no_tour) << trial;
    EXPECT_LE(outcome.bound, shortest) << trial;
    EXPECT_GE(outcome.bound, shortest / 4) << trial;
  }
}

TEST(Paths, ManyCitiesAreMeasuredWithoutAMatrix) {
  constexpr City size = 2600;
  std::vector<CostEdge> road;
  for (City city = 1; city < size; ++city) road.push_back({city - 1, city, 0.5});
  const auto instance = meguri::Instance::from_edges(size, road, {.via_paths = true});
  ASSERT_TRUE(instance.problem().awaits_paths);
  Route route = identity_tour(size);
  std::swap(route[1], route[1000]);
  EXPECT_EQ(measure(instance, {route}).length, 2599 + 2 * 998);
  road.pop_back();
  EXPECT_TRUE(
      mentions(error_of([&] { meguri::Instance::from_edges(size, road, {.via_paths = true}); }),
               "to '2600'"));
}

}  // namespace
}  // namespace meguri::internal::test
