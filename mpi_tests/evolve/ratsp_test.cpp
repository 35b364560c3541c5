#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "construct/greedy_paths.hpp"
#include "evolve/near_ratsp_island.hpp"
#include "evolve/ratsp_walker.hpp"
#include "evolve/shared_subtours.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "harness/instances.hpp"
#include "improve/chained_lk.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(Ratsp, RelaxationFavoursShortening) {
  EXPECT_DOUBLE_EQ(relaxed_change(10, 5, 2.5), 2.5 * 2 * -5);
  EXPECT_DOUBLE_EQ(relaxed_change(5, 10, 2.5), 2 * 5);
  EXPECT_TRUE(std::isfinite(relaxed_change(0, 7, 2.5) + relaxed_change(7, 0, 2.5)));
}

TEST(Ratsp, RemembersItsBestTour) {
  for (const auto& [name, instance] : awkward_instances(40, 5)) {
    SCOPED_TRACE(name);
    Random random(5);
    const Tour start = random_tour(instance, random);
    RatspWalker walker(instance, {.near_steps = 500, .rejections_to_heat = 200}, start, random);
    walker.walk(20'000);
    EXPECT_TRUE(is_tour_of(instance, walker.own_best().tour));
    EXPECT_EQ(walker.own_best().length, tour_length(instance, walker.own_best().tour));
    EXPECT_LT(walker.own_best().length, tour_length(instance, start));
  }
}

TEST(SharedSubtours, TheChildKeepsEveryCommonEdge) {
  const SearchInstance instance = uniform_instance(80, 6);
  Random random(6);
  const Tour a =
      improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline());
  const Tour b =
      improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline());
  const Tour child = cross_shared_subtours(a, b, random);
  EXPECT_TRUE(is_tour_of(instance, child));
  EXPECT_NE(edges_of(child), edges_of(a));
  for (const auto& edge : edges_of(a)) {
    EXPECT_TRUE(!edges_of(b).contains(edge) || edges_of(child).contains(edge));
  }
}

TEST(SharedSubtours, TheShorterChildIsATourThatGainsFromItsMate) {
  int gained = 0;
  for (const auto& [name, instance] : awkward_instances(400, 7)) {
    SCOPED_TRACE(name);
    const SearchGraph graph(instance, quadrant_neighbours(instance, 8, 2));
    Random random(7);
    const Solution a = with_length(instance, GreedyPaths(graph).build(0.3, random));
    const Solution b = with_length(instance, GreedyPaths(graph).build(0.3, random));
    const EdgePlaces places(graph, infinity);
    EdgeCatalogue catalogue(graph, places);
    const Solution child = cross_keeping_shorter(catalogue, a, b, random);
    EXPECT_TRUE(is_tour_of(instance, child.tour));
    EXPECT_EQ(child.length, tour_length(instance, child.tour));
    EXPECT_LE(child.length, a.length);
    gained += child.length < std::min(a.length, b.length) ? 1 : 0;
  }
  EXPECT_GE(gained, 2);
}

TEST(NearRatspIsland, WalksToAShorterTourOfTheClaimedLength) {
  for (const auto& [name, instance] : awkward_instances(300, 8)) {
    SCOPED_TRACE(name);
    Random random(8);
    const Tour start = random_tour(instance, random);
    NearRatspIsland island(
        std::make_shared<const SearchGraph>(instance, quadrant_neighbours(instance, 8, 2)),
        {.walk = {.descent_steps = 5000}, .cross_wait = 20'000, .max_steps = 60'000}, 2, start, 8);
    while (!island.is_finished()) island.evolve(Deadline());
    EXPECT_TRUE(is_tour_of(instance, island.best().tour));
    EXPECT_EQ(island.best().length, tour_length(instance, island.best().tour));
    EXPECT_LT(island.best().length, tour_length(instance, start));
  }
}

}  // namespace
}  // namespace meguri::internal::test
