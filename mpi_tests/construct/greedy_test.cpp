#include "construct/greedy.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "harness/deadlines.hpp"
#include "harness/instances.hpp"
#include "model/problem/generate.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/disjoint_sets.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

/// The length of the tour built by trying all edges in the order of `key`, and keeping each that
/// gives no city a third edge and closes no subtour.
Length join_plainly(const SearchInstance& instance, const std::function<double(Edge)>& key) {
  std::vector<Edge> edges;
  for (City a = 0; a < instance.size(); ++a) {
    for (City b = 0; b < a; ++b) edges.push_back({a, b});
  }
  std::ranges::sort(edges, {}, key);
  DisjointSets paths(instance.size());
  std::vector<int> degrees(instance.size());
  Length length = 0;
  for (const bool closes : {false, true}) {
    for (const auto& [a, b] : edges) {
      if (degrees[a] == 2 || degrees[b] == 2 || (!paths.unite(a, b) && !closes)) continue;
      ++degrees[a];
      ++degrees[b];
      length += instance.distance(a, b);
    }
  }
  return length;
}

class Greedy : public testing::TestWithParam<Seed> {};

TEST_P(Greedy, AllThreeVariantsFollowTheirDefinitions) {
  for (const SearchInstance& instance : tieless_instances(GetParam())) {
    const auto distance = [&](City a, City b) {
      return a == b ? 0 : static_cast<double>(instance.distance(a, b));
    };
    std::vector<double> means(instance.size());
    for (City a = 0; a < instance.size(); ++a) {
      for (City b = 0; b < instance.size(); ++b) means[a] += distance(a, b) / (instance.size() - 1);
    }
    EXPECT_EQ(tour_length(instance, greedy_tour(instance, Deadline())),
              join_plainly(instance, [&](Edge e) { return distance(e.a, e.b); }));
    EXPECT_EQ(tour_length(instance, greedy_mean_tour(instance, Deadline())),
              join_plainly(instance,
                           [&](Edge e) { return distance(e.a, e.b) - means[e.a] - means[e.b]; }));
    EXPECT_EQ(tour_length(instance, savings_tour(instance, 0, Deadline())),
              join_plainly(instance, [&](Edge e) {
                return e.b == 0 ? infinity
                                : distance(e.a, e.b) - distance(0, e.a) - distance(0, e.b);
              }));
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, Greedy, testing::Values(1, 2, 3));

TEST(GreedyPaths, ItsSearchOrdersTightTownsAlmostAsWellAsTheirCentres) {
  Random random(3);
  const std::vector<Point> centres = uniform_cities(150, random);
  const SearchInstance of_centres(Metric::rounded, centres);
  const SearchInstance towns(Metric::rounded, tight_towns(centres, random));
  const Length shortest = tour_length(
      of_centres, greedy_lk_tour(of_centres, {.kicks_per_city = 20}, random, Deadline()));
  EXPECT_LT(tour_length(towns, greedy_tour_on_candidates(towns, random, Deadline())),
            shortest * 104 / 100);
}

TEST(GreedyPaths, CitiesAroundAHubDoNotNestSearches) {
  constexpr City cities = 300;
  std::vector<Length> weights(SearchInstance::weight_index(cities, 0));
  for (City a = 0; a < cities; ++a) {
    for (City b = 0; b < a; ++b) weights[SearchInstance::weight_index(a, b)] = a + b;
  }
  const SearchInstance instance(cities, weights);
  const SearchGraph graph = greedy_graph(instance, Deadline());
  Random random(1);
  Random same(1);
  EXPECT_EQ(GreedyPaths(graph).build_with_search(0, {}, random, Deadline()),
            GreedyPaths(graph).build(0, same));
}

/// Every edge out of a group is a leap, so without leaps there would be too many paths to search.
TEST(GreedyPaths, TinyGroupsAreOrderedAsWellAsTheirCentres) {
  Random random(4);
  const std::vector<Point> centres = uniform_cities(600, random);
  std::vector<Point> points;
  for (const Point& centre : centres)
    points.insert(points.end(), {centre, centre + Point{3, 0}, centre + Point{0, 3}});
  const auto greedy_length = [&](const std::vector<Point>& cities) {
    const SearchInstance instance(Metric::rounded, cities);
    const Tour tour = greedy_tour_on_candidates(instance, random, Deadline());
    EXPECT_TRUE(is_tour_of(instance, tour));
    return tour_length(instance, tour);
  };
  EXPECT_LT(greedy_length(points), greedy_length(centres) * 11 / 10);
}

TEST(GreedyPaths, MakesATourOfAnyInstance) {
  for (const City cities : {4, 5, 300}) {
    for (const auto& [name, instance] : awkward_instances(cities, 2)) {
      const SearchGraph graph(instance, quadrant_neighbours(instance, 4, 1));
      Random random(2);
      EXPECT_TRUE(is_tour_of(instance, GreedyPaths(graph).build(0.5, random))) << name;
    }
  }
}

TEST(Deadlines, EveryScanOfAMatrixPolls) {
  constexpr City cities = 1000;
  Random random(1);
  std::vector<Length> weights(SearchInstance::weight_index(cities, 0));
  std::ranges::generate(weights, [&] { return random.below(1000); });
  const SearchInstance matrix(cities, weights);
  expect_heeds_deadline(4, [&](const Deadline& deadline) {
    EXPECT_EQ(count(quadrant_neighbours(matrix, 8, 2, deadline)), 8 * cities);
  });
  expect_heeds_deadline(4, [&](const Deadline& deadline) {
    EXPECT_TRUE(is_tour_of(matrix, greedy_tour_on_candidates(matrix, random, deadline)));
  });
  EXPECT_FALSE(matrix.select(identity_tour(cities), Deadline(0)).has_value());
}

}  // namespace
}  // namespace meguri::internal::test
