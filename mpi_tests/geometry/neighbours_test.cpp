#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "geometry/kd_tree.hpp"
#include "geometry/leaf_surroundings.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "geometry/spanning_tree.hpp"
#include "harness/instances.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/disjoint_sets.hpp"
#include "support/random.hpp"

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

TEST(LeafSurroundings, RankTheNearestCitiesAsAScanDoes) {
  for (const auto& [name, instance] : awkward_instances(700, 1)) {
    if (!instance.has_points()) continue;
    const std::vector<Point>& points = instance.points();
    const KdTree tree(points);
    for (const int wanted : {1, 10, NearestCities::capacity}) {
      LeafSurroundings surroundings(tree, wanted);
      for (const KdTree::Entry& from : tree.entries(KdTree::root)) {
        if (from.city % 5 != 0) continue;
        std::vector<double> expected(points.size());
        for (City city = 0; city < count(points); ++city)
          expected[city] = euclidean(points[city], from.point);
        std::ranges::sort(expected);
        const std::span<const City> found = surroundings.nearest(tree.leaf_of(from.city), from);
        ASSERT_GE(count(found), wanted) << name;
        std::set<City> distinct{from.city};
        for (int rank = 0; rank < count(found); ++rank) {
          ASSERT_TRUE(distinct.insert(found[rank]).second) << name;
          ASSERT_NEAR(euclidean(points[found[rank]], from.point), expected[rank + 1],
                      1e-4 * expected[rank + 1] + 1e-6 * expected.back())
              << name;
        }
      }
    }
  }
}

TEST(Neighbours, AreDistinctAndTheSameInAnySlice) {
  for (const auto& [name, instance] : awkward_instances(300, 2)) {
    const NeighbourLists whole = quadrant_neighbours(instance, 10, 2);
    const std::size_t width = whole.size() / static_cast<std::size_t>(instance.size());
    for (City city = 0; city < instance.size(); ++city) {
      const auto list = std::span(whole).subspan(width * static_cast<std::size_t>(city), width);
      std::set<City> distinct(list.begin(), list.end());
      distinct.insert(city);
      ASSERT_EQ(distinct.size(), width + 1) << name;
    }
    NeighbourLists joined;
    for (int slice = 0; slice < 3; ++slice) {
      const NeighbourLists part =
          quadrant_neighbours(instance, 10, 2, even_slice(instance.size(), 3, slice), Deadline());
      joined.insert(joined.end(), part.begin(), part.end());
    }
    EXPECT_EQ(joined, whole) << name;
  }
}

TEST(Neighbours, BridgeTwoFarClusters) {
  std::vector<Point> points = uniform_instance(200, 2).points();
  for (City city = 100; city < 200; ++city) points[city].x += 1e8;
  const SearchInstance instance(Metric::rounded, points);
  const auto bridges = [&](int per_quadrant) {
    const SearchGraph graph(instance, quadrant_neighbours(instance, 8, per_quadrant));
    return std::ranges::count_if(graph.edges(),
                                 [](Edge edge) { return (edge.a < 100) != (edge.b < 100); });
  };
  EXPECT_EQ(bridges(0), 0);
  EXPECT_GT(bridges(2), 0);
}

class NearestNeighbours : public testing::TestWithParam<Seed> {};

TEST_P(NearestNeighbours, AreTheNearest) {
  for (const auto& [name, instance] : awkward_instances(90, GetParam())) {
    const NeighbourLists lists = nearest_neighbours(instance, 40, Deadline());
    for (City city = 0; city < instance.size(); ++city) {
      std::vector<City> others = identity_tour(instance.size());
      std::erase(others, city);
      std::ranges::stable_sort(
          others, {}, [&, &of = instance](City other) { return of.distance(city, other); });
      ASSERT_TRUE(std::equal(others.begin(), others.begin() + 40, lists.begin() + 40 * city))
          << name;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, NearestNeighbours, testing::Values(1, 2, 3));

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

}  // namespace
}  // namespace meguri::internal::test
