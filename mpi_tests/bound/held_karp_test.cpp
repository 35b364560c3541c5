#include "bound/held_karp.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "geometry/canonical_instance.hpp"
#include "harness/deadlines.hpp"
#include "harness/files.hpp"
#include "harness/instances.hpp"
#include "io/read/instance.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

BoundOutcome bound_in(int rounds, const SearchInstance& instance,
                      const Deadline& deadline = Deadline()) {
  return held_karp_bound(instance, {.most_rounds = rounds}, {}, deadline);
}

Length shortest_of_all_orders(const SearchInstance& instance) {
  Tour tour = identity_tour(instance.size());
  Length shortest = std::numeric_limits<Length>::max();
  do {
    Length length = 0;
    for (City at = 0; at < count(tour); ++at)
      length += instance.distance(tour[at], tour[(at + 1) % count(tour)]);
    if (length < shortest && is_tour_of(instance, tour)) shortest = length;
  } while (std::next_permutation(tour.begin() + 1, tour.end()));
  return shortest;
}

/// Lengths from -20 to 79, of which one in `forbidden_one_in` is forbidden.
SearchInstance random_costs(City cities, Direction direction, bool is_sparse, int forbidden_one_in,
                            Random& random) {
  std::vector<Length> weights;
  std::vector<Arc> arcs;
  for (City from = 0; from < cities; ++from) {
    for (City to = 0; to < (direction == Direction::directed ? cities : from + 1); ++to) {
      const bool is_forbidden = random.below(forbidden_one_in) == 0;
      const Length length = Length{random.below(100)} - 20;
      weights.push_back(from == to ? 0 : is_forbidden ? SearchInstance::no_edge : length);
      if (is_forbidden) continue;
      arcs.push_back({from, to, length});
      if (direction == Direction::symmetric) arcs.push_back({to, from, length});
    }
  }
  if (is_sparse) return {ArcLists(cities, arcs), direction};
  return {cities, weights, direction};
}

TEST(HeldKarp, IsNeverAboveTheOptimumAndMostlyMeetsIt) {
  int trials = 0;
  int met = 0;
  for (City cities = 4; cities <= 8; ++cities) {
    for (const auto& [name, instance] : awkward_instances(cities, cities)) {
      const Length optimum = shortest_of_all_orders(instance);
      for (const int rounds : {0, 1}) EXPECT_LE(bound_in(rounds, instance).bound, optimum) << name;
      const Length bound = bound_in(4, instance).bound;
      EXPECT_LE(bound, optimum) << name;
      ++trials;
      met += bound == optimum ? 1 : 0;
    }
  }
  EXPECT_GE(met, 0.8 * trials);
}

TEST(HeldKarp, BoundsDirectedNegativeAndForbiddenCosts) {
  Random random(1);
  int possible = 0;
  int met = 0;
  int refuted = 0;
  for (int trial = 0; trial < 240; ++trial) {
    const Direction direction = trial % 2 == 0 ? Direction::directed : Direction::symmetric;
    const SearchInstance instance = random_costs(2 + random.below(6), direction, trial % 4 < 2,
                                                 trial % 3 == 0 ? 1000 : 3, random);
    const Length optimum = shortest_of_all_orders(instance);
    const BoundOutcome outcome = bound_in(3, instance);
    if (instance.is_forbidden_length(optimum)) {
      refuted += outcome.has_no_tour ? 1 : 0;
      continue;
    }
    EXPECT_FALSE(outcome.has_no_tour) << trial;
    EXPECT_LE(outcome.bound, optimum) << trial;
    EXPECT_LE(bound_in(3, instance, Deadline(0)).bound, optimum) << trial;
    ++possible;
    met += outcome.bound == optimum ? 1 : 0;
  }
  EXPECT_GE(met, 0.9 * possible);
  EXPECT_GE(refuted, 0.9 * (240 - possible));
}

TEST(HeldKarp, HoldsWhereverItIsCutShort) {
  constexpr City side = 24;  // A grid with an even side has a tour of unit steps.
  std::vector<Point> points;
  points.reserve(std::size_t{side} * side);
  for (City city = 0; city < side * side; ++city) {
    const auto [row, column] = std::div(city, side);
    points.push_back({10.0 * row, 10.0 * column});
  }
  const SearchInstance grid(Metric::rounded, points);
  expect_heeds_deadline(20, [&](const Deadline& deadline) {
    EXPECT_LE(bound_in(1, grid, deadline).bound, 10 * side * side);
  });
  EXPECT_EQ(bound_in(1, grid).bound, 10 * side * side);
}

/// The tree has one edge between two clusters, and only a move of a whole cluster's penalties adds
/// the second that a tour needs.
TEST(HeldKarp, CountsTheWayBackFromADistantCluster) {
  constexpr double apart = 1e7;
  Random random(2);
  std::vector<Point> points(600);
  for (City city = 0; city < count(points); ++city)
    points[city] = {100 * random.unit() + apart * (city % 3), 100 * random.unit()};
  EXPECT_GE(bound_in(3, {Metric::rounded, points}).bound, 0.999 * 4 * apart);
}

TEST(HeldKarp, CountsTheWayBackAlongARoad) {
  constexpr City cities = 1000;
  constexpr double spacing = 1000;
  Random random(4);
  std::vector<Point> points(cities);
  for (City city = 0; city < cities; ++city)
    points[city] = {spacing * city, spacing * random.unit()};
  EXPECT_GE(bound_in(3, {Metric::rounded, points}).bound, 0.99 * 2 * spacing * cities);
}

TEST(HeldKarp, NearsTheExactValueOnClusteredTsplibInstances) {
  if (!has_tsplib()) GTEST_SKIP() << no_tsplib;
  for (const auto& [name, exact] : {std::pair{"dsj1000.tsp", 18546976.9}, {"fl1577.tsp", 21886}}) {
    const CanonicalInstance canonical(read_instance(tsplib_file(name)).instance);
    const Length bound = bound_in(3, canonical.instance()).bound;
    EXPECT_LE(bound, std::ceil(exact)) << name;
    EXPECT_GE(bound, 0.995 * exact) << name;
  }
}

}  // namespace
}  // namespace meguri::internal::test
