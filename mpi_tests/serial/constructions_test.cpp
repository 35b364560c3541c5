#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include "construct/cic.hpp"
#include "construct/cic_clusters.hpp"
#include "construct/greedy.hpp"
#include "construct/insertion.hpp"
#include "construct/nearest_neighbour.hpp"
#include "core/disjoint_sets.hpp"
#include "core/mean_distances.hpp"
#include "core/neighbours.hpp"
#include "core/plane.hpp"
#include "core/ruler.hpp"
#include "core/tour.hpp"
#include "support/instances.hpp"

namespace meguri::internal::test {
namespace {

/// So fine that no two choices tie, and the definitions have one result.
std::vector<Instance> tieless_instances(Seed seed) {
  constexpr City cities = 70;
  Random random(seed);
  std::vector<Point> points(cities);
  for (Point& point : points) point = {1e11 * random.unit(), 1e11 * std::pow(random.unit(), 3)};
  std::vector<Length> weights(Instance::weight_index(cities, 0));
  for (Length& weight : weights) weight = random.below(1'000'000'000);
  return {{Metric::rounded, points}, {Metric::ceiling, points}, {cities, weights}};
}

void walk_plainly(const Instance& instance, City city, std::vector<City> left, Tour& tour) {
  for (tour.push_back(city); std::erase(left, city), !left.empty(); tour.push_back(city)) {
    city = std::ranges::min(left, {}, [&](City other) { return instance.distance(city, other); });
  }
}

Tour insert_plainly(const Instance& instance, int sign) {
  Tour tour{0};
  for (std::vector<City> left = identity_tour(instance.size());
       std::erase(left, 0), !left.empty();) {
    const City city = std::ranges::min(left, {}, [&](City outsider) {
      const auto distance = [&](City member) { return instance.distance(outsider, member); };
      return sign * distance(std::ranges::min(tour, {}, distance));
    });
    std::vector<Tour> choices(tour.size(), tour);
    for (Position at = 0; at < count(tour); ++at)
      choices[at].insert(choices[at].begin() + at, city);
    tour = std::ranges::min(choices, {},
                            [&](const Tour& choice) { return tour_length(instance, choice); });
    std::erase(left, city);
  }
  return tour;
}

/// The length of the tour that takes all edges in the order of `key`.
Length join_plainly(const Instance& instance, const std::function<double(Edge)>& key) {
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

class Constructions : public testing::TestWithParam<Seed> {};

TEST_P(Constructions, NearestNeighbourAndInsertionsFollowTheirDefinitions) {
  for (const Instance& instance : tieless_instances(GetParam())) {
    Tour plain;
    walk_plainly(instance, 3, identity_tour(instance.size()), plain);
    EXPECT_EQ(nearest_neighbour_tour(instance, 3, Deadline()), plain);
    EXPECT_EQ(tour_length(instance, nearest_insertion_tour(instance, 0, Deadline())),
              tour_length(instance, insert_plainly(instance, 1)));
    EXPECT_EQ(tour_length(instance, farthest_insertion_tour(instance, 0, Deadline())),
              tour_length(instance, insert_plainly(instance, -1)));
  }
}

TEST_P(Constructions, NearestNeighbourBreaksTiesByPrecedence) {
  Random random(GetParam());
  std::vector<Point> points(80);
  for (Point& point : points) point = {1.0 * random.below(9), 1.0 * random.below(9)};
  const Instance instance(Metric::rounded, points);
  const Tour precedence = random_tour(instance, random);
  Tour plain;
  walk_plainly(instance, 3, precedence, plain);
  EXPECT_EQ(nearest_neighbour_tour(instance, 3, Deadline(), precedence), plain);
}

TEST_P(Constructions, MeanDistancesRoundAsTheMetricDoes) {
  Random random(GetParam());
  std::vector<Point> points(65);
  for (Point& point : points) point = {0.5 * random.below(12), 0.5 * random.below(9)};
  for (const Metric metric : {Metric::rounded, Metric::ceiling, Metric::manhattan}) {
    const Instance instance(metric, points);
    const std::vector<double> means = mean_distances(instance, Deadline());
    for (City a = 0; a < instance.size(); ++a) {
      Length sum = 0;
      for (City b = 0; b < instance.size(); ++b) sum += instance.distance(a, b);
      EXPECT_EQ(64 * means[a], static_cast<double>(sum));
    }
  }
}

TEST_P(Constructions, TheGreedyOnesFollowTheirDefinitions) {
  for (const Instance& instance : tieless_instances(GetParam())) {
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

TEST_P(Constructions, DnnGoesOutOnOneSideOfTheDiameterAndBackOnTheOther) {
  const Instance instance = tieless_instances(GetParam())[0];
  const std::vector<Point>& points = instance.points();
  const auto [from, to] = farthest_pair(points);
  std::array<std::vector<City>, 2> sides;
  for (City city = 0; city < instance.size(); ++city) {
    for (City other = 0; other < city; ++other)
      ASSERT_LE(instance.distance(city, other), instance.distance(from, to));
    if (city != from && city != to)
      sides[turn(points[from], points[to], points[city]) > 0 ? 0 : 1].push_back(city);
  }
  Tour plain;
  walk_plainly(instance, from, sides[0], plain);
  walk_plainly(instance, to, sides[1], plain);
  EXPECT_EQ(divided_nearest_neighbour_tour(instance, Deadline()), plain);
}

TEST_P(Constructions, TheHullHoldsEveryCity) {
  const std::vector<Point> points = uniform_instance(200, GetParam()).points();
  const std::vector<City> hull = convex_hull(points);
  for (Position at = 0; at < count(hull); ++at) {
    for (const Point& point : points)
      EXPECT_GE(turn(points[hull[at]], points[hull[(at + 1) % count(hull)]], point), 0);
  }
  for (const City start : cic_starts(points)) EXPECT_EQ(std::ranges::count(hull, start), 1);
}

TEST_P(Constructions, NeighbourListsAreTheNearest) {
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

std::vector<Cluster> sorted(std::vector<Cluster> clusters) {
  for (Cluster& cluster : clusters) std::ranges::sort(cluster);
  std::ranges::sort(clusters);
  return clusters;
}

std::vector<Cluster> gather_plainly(const Instance& instance, City start) {
  const std::vector<Point>& points = instance.points();
  std::vector<City> left = identity_tour(instance.size());
  const auto distance = [&](City a, City b) {
    return a == b ? infinity : static_cast<double>(instance.distance(a, b));
  };
  const auto nearest = [&](City city) {
    return std::ranges::min(left, {}, [&](City other) { return distance(city, other); });
  };
  std::vector<Cluster> clusters;
  City city = nearest(start);
  for (double reach = distance(start, city);;) {
    Cluster near{city};
    std::ranges::copy_if(left, std::back_inserter(near),
                         [&](City other) { return distance(city, other) <= reach; });
    for (const City taken : near) std::erase(left, taken);
    if (near.size() > 1) {
      clusters.push_back(near);
    } else {
      std::ranges::min_element(clusters, {}, [&](const Cluster& cluster) {
        return euclidean(centroid_of(points, cluster), points[city]);
      })->push_back(city);
    }
    if (left.empty()) return clusters;
    reach = (reach + distance(city, nearest(city))) / 2;
    city = nearest(city);
  }
}

TEST_P(Constructions, CicsPassesKeepTheirPromises) {
  constexpr City most = 4;
  const Instance instance = tieless_instances(GetParam())[0];
  const Deadline deadline;
  Random random(1);
  CicClustering clustering(instance, most, deadline);
  const auto expect_partition = [&](City largest) {
    Tour all;
    for (const Cluster& cluster : clustering.clusters()) {
      EXPECT_LE(count(cluster), largest);
      all.insert(all.end(), cluster.begin(), cluster.end());
    }
    EXPECT_TRUE(is_tour_of(instance, all));
    return clustering.clusters();
  };
  clustering.gather(5);
  const std::vector<Cluster> wholes = sorted(clustering.clusters());
  EXPECT_EQ(wholes, sorted(gather_plainly(instance, 5)));
  clustering.subdivide();
  for (const Cluster& part : sorted(expect_partition(most))) {
    EXPECT_TRUE(std::ranges::any_of(
        wholes, [&](const Cluster& whole) { return std::ranges::includes(whole, part); }));
  }
  clustering.absorb(random);
  expect_partition(most);
  clustering.shed();
  const std::size_t before = expect_partition(most).size();
  clustering.adopt();
  EXPECT_LT(expect_partition(most + 1).size(), before);
}

TEST_P(Constructions, CicComesCloseWithAndWithoutRecursion) {
  const Instance instance = uniform_instance(1500, GetParam());
  const double estimate = 1e6 * (0.7124 * std::sqrt(1500) + 0.6);
  Random random(1);
  for (const CicOptions& options :
       {CicOptions{.largest_cluster = 76, .neighbours = 20}, CicOptions{5, 50, 16}}) {
    const Tour tour = cic_tour(instance, options, random, Deadline());
    EXPECT_TRUE(is_tour_of(instance, tour));
    EXPECT_LT(static_cast<double>(tour_length(instance, tour)), 1.1 * estimate);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, Constructions, testing::Values(1, 2, 3));

}  // namespace
}  // namespace meguri::internal::test
