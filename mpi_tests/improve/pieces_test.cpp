#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "geometry/canonical_instance.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "harness/directed_instances.hpp"
#include "harness/instances.hpp"
#include "improve/chained_lk.hpp"
#include "improve/pieces.hpp"
#include "improve/regions.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(Pieces, OfADirectedTourJoinToTheLengthThatTheyClaim) {
  Random random(1);
  for (const auto& [name, instance] : directed_instances(60, 1)) {
    const Solution whole = with_length(instance, random_tour(instance, random));
    std::vector<RegionId> region_of(instance.size());
    std::ranges::generate(region_of, [&] { return random.below(4); });
    Pieces pieces(instance, whole, region_of, 4);
    for (RegionId id = 0; id < pieces.size(); ++id) {
      const SearchInstance piece = pieces.extract(id).to_instance(instance).value_or(instance);
      for (int attempt = 0; attempt < 20; ++attempt)
        pieces.accept(id, random_tour(piece, random), attempt);
    }
    const Solution joined = pieces.join();
    EXPECT_TRUE(std::ranges::is_permutation(joined.tour, whole.tour)) << name;
    EXPECT_EQ(joined.length, tour_length(instance, joined.tour)) << name;
    EXPECT_LT(joined.length, whole.length) << name;
  }
}

TEST(Regions, AreOfEqualSize) {
  const SearchInstance instance = CanonicalInstance(uniform_instance(8400, 2)).instance();
  Random random(2);
  for (const RegionId regions : {1, 2, 7, 12}) {
    const std::vector<RegionId> region_of = divide_into_regions(
        instance, identity_tour(instance.size()), RegionSizes(regions, 1), random);
    for (RegionId region = 0; region < regions; ++region)
      EXPECT_EQ(std::ranges::count(region_of, region), instance.size() / regions);
  }
}

TEST(Regions, HaveTheSizesThatAreAskedFor) {
  const SearchInstance instance = CanonicalInstance(uniform_instance(8000, 2)).instance();
  Random random(2);
  const RegionSizes sizes{1, 0.25, 2, 0.75};
  // A random tour is so tangled that the regions become stretches of it.
  for (const Tour& tour : {identity_tour(instance.size()), random_tour(instance, random)}) {
    const std::vector<RegionId> region_of = divide_into_regions(instance, tour, sizes, random);
    for (RegionId region = 0; region < count(sizes); ++region)
      EXPECT_NEAR(static_cast<double>(std::ranges::count(region_of, region)), 2000 * sizes[region],
                  2);
  }
}

TEST(Regions, ADisputeHoldsTheCitiesWhoseEdgesDiffer) {
  const Tour tour = identity_tour(10);
  const Tour backwards{3, 2, 1, 0, 9, 8, 7, 6, 5, 4};
  EXPECT_EQ(divide_by_agreement(tour, {backwards}, 10), std::vector<RegionId>(10, 1));
  const Tour turned{0, 1, 5, 4, 3, 2, 6, 7, 8, 9};
  const Tour swapped{0, 1, 2, 3, 4, 5, 6, 7, 9, 8};
  EXPECT_EQ(divide_by_agreement(tour, {turned, swapped}, 8),
            (std::vector<RegionId>{0, 0, 0, 1, 1, 0, 0, 0, 0, 0}));
  const Tour far_off{0, 2, 4, 6, 8, 1, 3, 5, 7, 9};
  EXPECT_EQ(divide_by_agreement(tour, {far_off, turned, swapped}, 7),
            (std::vector<RegionId>{1, 0, 0, 1, 1, 0, 0, 1, 1, 1}));
}

TEST(Regions, SeamsHoldTheEdgesThatTheBordersCut) {
  const SearchInstance instance = CanonicalInstance(uniform_instance(20'000, 3)).instance();
  const Borders borders{RegionSizes(4, 1), 3};
  Random random(borders.seed);
  const Tour tour =
      GreedyPaths(SearchGraph(instance, quadrant_neighbours(instance, 5, 0))).build(0, random);
  random = Random(borders.seed);
  const std::vector<RegionId> before = divide_into_regions(instance, tour, borders.sizes, random);
  const std::vector<RegionId> seams =
      divide_along_borders(instance, borders, 0.2, {1, 1, 1}, random);
  EXPECT_NEAR(static_cast<double>(std::ranges::count(seams, 3)), 16'000, 600);
  int cut = 0;
  int held = 0;
  for (Position at = 1; at < count(tour); ++at) {
    if (before[tour[at - 1]] == before[tour[at]]) continue;
    ++cut;
    held += seams[tour[at]] < 3 && seams[tour[at]] == seams[tour[at - 1]] ? 1 : 0;
  }
  EXPECT_GT(held, cut * 8 / 10);
}

Solution after_one_round(const SearchInstance& instance, const Solution& solution, RegionId regions,
                         Random& random) {
  Pieces pieces(instance, solution,
                divide_into_regions(instance, solution.tour, RegionSizes(regions, 1), random),
                regions);
  for (RegionId piece = 0; piece < regions; ++piece) {
    if (pieces.cities_in(piece) < 8) continue;
    const SearchInstance part = pieces.extract(piece).to_instance(instance).value();
    pieces.accept(piece, improve_by_lk(part, identity_tour(part.size()), {.kicks_per_city = 0.1},
                                       random, Deadline()));
  }
  return pieces.join();
}

TEST(Pieces, JoinIntoOneTourOfTheClaimedLength) {
  for (const auto& [name, instance] : awkward_instances(600, 4)) {
    SCOPED_TRACE(name);
    Random random(4);
    Solution solution = with_length(instance, random_tour(instance, random));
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
  const SearchInstance instance = uniform_instance(3000, 5);
  Random random(5);
  Solution solution = with_length(instance, random_tour(instance, random));
  for (int round = 0; round < 6; ++round) solution = after_one_round(instance, solution, 6, random);
  const double estimate = estimated_uniform_optimum(3000);
  EXPECT_LT(static_cast<double>(solution.length), 1.1 * estimate);
}

}  // namespace
}  // namespace meguri::internal::test
