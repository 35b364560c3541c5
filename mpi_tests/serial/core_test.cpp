#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "core/alpha_nearness.hpp"
#include "core/canonical_instance.hpp"
#include "core/disjoint_sets.hpp"
#include "core/kd_tree.hpp"
#include "core/spanning_tree.hpp"
#include "core/tour.hpp"
#include "improve/lk.hpp"
#include "support/instances.hpp"

namespace meguri::internal::test {
namespace {

TEST(KdTree, FindsTheSameDistancesAsAScan) {
  for (const auto& [name, instance] : awkward_instances(300, 1)) {
    if (!instance.has_points()) continue;
    const std::vector<Point>& points = instance.points();
    const KdTree tree(points);
    for (City city = 0; city < count(points); city += 7) {
      std::vector<double> expected;
      expected.reserve(points.size());
      for (const Point& point : points) expected.push_back(squared_distance(point, points[city]));
      std::ranges::sort(expected);
      const NearestCities found = tree.nearest(city, 9);
      ASSERT_EQ(found.cities().size(), 9U);
      for (int rank = 0; rank < 9; ++rank) {
        EXPECT_EQ(squared_distance(points[found.cities()[rank]], points[city]), expected[rank + 1])
            << name;
      }
    }
  }
}

TEST(Neighbours, BridgeTwoFarClusters) {
  std::vector<Point> points = uniform_instance(200, 2).points();
  for (City city = 100; city < 200; ++city) points[city].x += 1e8;
  const Instance instance(Metric::rounded, points);
  const auto bridges = [&](int per_quadrant) {
    const SearchGraph graph(instance, quadrant_neighbours(instance, 8, per_quadrant));
    return std::ranges::count_if(graph.edges(),
                                 [](Edge edge) { return (edge.a < 100) != (edge.b < 100); });
  };
  EXPECT_EQ(bridges(0), 0);
  EXPECT_GT(bridges(2), 0);
}

TEST(SpanningTrees, WeighTheSameAsKruskals) {
  constexpr City cities = 200;
  Random random(3);
  std::vector<Edge> edges;
  for (City city = 1; city < cities; ++city) {
    for (int more = 0; more < 3; ++more) edges.push_back({city, random.below(city)});
  }
  SpanningTrees trees(cities, edges);
  for (const int spread : {1, 5, 1000}) {
    std::vector<float> weights(edges.size());
    std::ranges::generate(weights, [&] { return static_cast<float>(random.below(spread) - 2); });
    std::vector<EdgeIndex> order = identity_tour(count(edges));
    std::ranges::sort(order, {}, [&](EdgeIndex edge) { return weights[edge]; });
    const auto weigh_forest = [&](std::span<const EdgeIndex> offered) {
      DisjointSets sets(cities);
      std::vector<float> taken;
      for (const EdgeIndex edge : offered) {
        if (sets.unite(edges[edge].a, edges[edge].b)) taken.push_back(weights[edge]);
      }
      return std::pair(taken.size(), std::accumulate(taken.begin(), taken.end(), 0.0));
    };
    EXPECT_EQ(weigh_forest(trees.find(weights)), weigh_forest(order));
  }
}

TEST(AlphaNearness, HoldsMoreEdgesOfAGoodTourThanTheNearestDo) {
  const Instance instance = uniform_instance(500, 4);
  Random random(4);
  const Tour good =
      improve_by_lk(instance, identity_tour(500), {.kicks_per_city = 2}, random, Deadline());
  const auto held = [&](const SearchGraph& graph) {
    int edges = 0;
    for (Position at = 1; at < count(good); ++at)
      edges += graph.is_candidate(good[at - 1], good[at]) ? 1 : 0;
    return edges;
  };
  const SearchGraph pool(instance, quadrant_neighbours(instance, 10, 2));
  const AlphaNearness nearness(pool, identity_tour(500), 60, Deadline());
  EXPECT_GT(held(nearness.graph(3)),
            held(SearchGraph(instance, quadrant_neighbours(instance, 3, 0))) + 30);
}

TEST(CanonicalInstance, KeepsEveryCityFixedEdgeAndLength) {
  for (const auto& [name, instance] : awkward_instances(120, 5)) {
    SCOPED_TRACE(name);
    const CanonicalInstance canonical(instance);
    Random random(5);
    const Tour tour = random_tour(canonical.instance(), random);
    const Tour expanded = canonical.expand(tour);
    EXPECT_TRUE(is_tour_of(instance, expanded));
    EXPECT_EQ(tour_length(instance, expanded),
              tour_length(canonical.instance(), tour) + canonical.expansion_cost());
    EXPECT_EQ(tour_length(canonical.instance(), canonical.reduce(expanded)),
              tour_length(canonical.instance(), tour));
  }
}

}  // namespace
}  // namespace meguri::internal::test
