#include <gtest/gtest.h>

#include <vector>

#include "construct/greedy_paths.hpp"
#include "geometry/alpha_nearness.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "harness/instances.hpp"
#include "improve/chained_lk.hpp"
#include "improve/long_edges.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(ChainedLk, GainsWhatItClaimsWithAndWithoutPenalties) {
  for (const auto& [name, instance] : awkward_instances(200, 3)) {
    SCOPED_TRACE(name);
    Random random(3);
    const Tour start = random_tour(instance, random);
    const SearchGraph plain(instance, quadrant_neighbours(instance, 8, 2));
    const Tour cities = identity_tour(instance.size());
    const AlphaNearness nearness(plain, start, cities, {20}, Deadline());
    const SearchGraph penalised(instance, nearness.neighbours(5),
                                integer_penalties(instance, start, nearness.penalties()));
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
    const SearchInstance instance = uniform_instance(12, seed);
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
  const SearchInstance instance(Metric::rounded, zigzag);
  Tour tour = identity_tour(2 * rungs);
  ASSERT_TRUE(thread_long_edges(instance, tour, Deadline()));
  EXPECT_TRUE(is_tour_of(instance, tour));
  EXPECT_LT(tour_length(instance, tour), 105 * 2 * rungs);
}

}  // namespace
}  // namespace meguri::internal::test
