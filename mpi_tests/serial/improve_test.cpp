#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "construct/brute_force.hpp"
#include "construct/greedy_paths.hpp"
#include "core/alpha_nearness.hpp"
#include "core/canonical_instance.hpp"
#include "improve/chained_lk.hpp"
#include "improve/lk.hpp"
#include "improve/long_edges.hpp"
#include "improve/pieces.hpp"
#include "support/instances.hpp"

namespace meguri::internal::test {
namespace {

TEST(BruteForce, AgreesWithDynamicProgramming) {
  for (City cities = 1; cities <= most_cities_for_brute_force; ++cities) {
    const Instance instance = uniform_instance(cities, 1);
    EXPECT_EQ(tour_length(instance, brute_force_tour(instance)), optimal_length(instance));
  }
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

TEST(ChainedLk, GainsWhatItClaimsWithAndWithoutPenalties) {
  for (const auto& [name, instance] : awkward_instances(200, 3)) {
    SCOPED_TRACE(name);
    Random random(3);
    const Tour start = random_tour(instance, random);
    const SearchGraph plain(instance, quadrant_neighbours(instance, 8, 2));
    const SearchGraph penalised = AlphaNearness(plain, start, 20, Deadline()).graph(5);
    for (const SearchGraph* graph : {&plain, &penalised}) {
      ChainedLk search(*graph, start, 10);
      search.descend(Deadline());
      search.kick(200, random, Deadline());
      EXPECT_TRUE(is_tour_of(instance, search.tour()));
      EXPECT_GT(search.gain(), 0);
      EXPECT_EQ(tour_length(instance, search.tour()), tour_length(instance, start) - search.gain());
    }
  }
}

TEST(ChainedLk, FindsSmallOptima) {
  for (Seed seed = 0; seed < 20; ++seed) {
    const Instance instance = uniform_instance(12, seed);
    Random random(seed);
    const Tour tour =
        improve_by_lk(instance, identity_tour(12), {.kicks_per_city = 10}, random, Deadline());
    EXPECT_EQ(tour_length(instance, tour), optimal_length(instance));
  }
}

TEST(LongEdges, ThreadingKeepsAWholeTourThatIsNoLonger) {
  int tried = 0;
  for (const auto& [name, instance] : awkward_instances(500, 6)) {
    SCOPED_TRACE(name);
    const SearchGraph graph(instance, quadrant_neighbours(instance, 5, 0));
    Random random(6);
    Tour tour = GreedyPaths(graph).build(1, random);
    const Length before = tour_length(instance, tour);
    tried += thread_long_edges(instance, tour, Deadline()) ? 1 : 0;
    EXPECT_TRUE(is_tour_of(instance, tour));
    EXPECT_LE(tour_length(instance, tour), before);
  }
  EXPECT_GE(tried, 2);
}

TEST(LongEdges, TheWayBackTakesOneRailOfALadder) {
  constexpr City rungs = 500;
  std::vector<Point> zigzag;
  for (City rung = 0; rung < rungs; ++rung)
    zigzag.insert(zigzag.end(), {{100.0 * rung, 0}, {100.0 * rung, 100}});
  const Instance instance(Metric::rounded, zigzag);
  Tour tour = identity_tour(2 * rungs);
  ASSERT_TRUE(thread_long_edges(instance, tour, Deadline()));
  EXPECT_TRUE(is_tour_of(instance, tour));
  EXPECT_LT(tour_length(instance, tour), 105 * 2 * rungs);
}

TEST(Regions, AreOfEqualSize) {
  const Instance instance = CanonicalInstance(uniform_instance(8400, 2)).instance();
  Random random(2);
  for (const RegionId regions : {1, 2, 7, 12}) {
    const std::vector<RegionId> region_of =
        divide_into_regions(instance, identity_tour(instance.size()), regions, random);
    for (RegionId region = 0; region < regions; ++region)
      EXPECT_EQ(std::ranges::count(region_of, region), instance.size() / regions);
  }
}

Solution after_one_round(const Instance& instance, const Solution& solution, RegionId regions,
                         Random& random) {
  Pieces pieces(instance, solution, divide_into_regions(instance, solution.tour, regions, random),
                regions);
  for (RegionId piece = 0; piece < regions; ++piece) {
    if (pieces.cities_in(piece) < 8) continue;
    const Instance part = pieces.extract(piece);
    pieces.accept(piece, improve_by_lk(part, identity_tour(part.size()), {.kicks_per_city = 0.1},
                                       random, Deadline()));
  }
  return pieces.join();
}

TEST(Pieces, JoinIntoOneTourOfTheClaimedLength) {
  for (const auto& [name, instance] : awkward_instances(600, 4)) {
    SCOPED_TRACE(name);
    Random random(4);
    Solution solution = measured(instance, random_tour(instance, random));
    const Length start = solution.length;
    for (const RegionId regions : {2, 7, 3, 1, 20, 4}) {
      const Solution next = after_one_round(instance, solution, regions, random);
      ASSERT_TRUE(is_tour_of(instance, next.tour));
      EXPECT_EQ(next.length, tour_length(instance, next.tour));
      EXPECT_LE(next.length, solution.length);
      solution = next;
    }
    EXPECT_LT(solution.length, start);
  }
}

TEST(Pieces, UntangleARandomTour) {
  const Instance instance = uniform_instance(3000, 5);
  Random random(5);
  Solution solution = measured(instance, random_tour(instance, random));
  for (int round = 0; round < 6; ++round) solution = after_one_round(instance, solution, 6, random);
  const double estimate = 1e6 * (0.7124 * std::sqrt(3000) + 0.6);
  EXPECT_LT(static_cast<double>(solution.length), 1.1 * estimate);
}

}  // namespace
}  // namespace meguri::internal::test
