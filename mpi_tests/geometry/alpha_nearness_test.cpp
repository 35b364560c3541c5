#include "geometry/alpha_nearness.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "harness/instances.hpp"
#include "improve/chained_lk.hpp"
#include "model/problem/generate.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(AlphaNearness, HoldsMoreEdgesOfAGoodTourThanTheNearestDo) {
  const SearchInstance instance = uniform_instance(500, 4);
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
  const Tour cities = identity_tour(500);
  const AlphaNearness nearness(pool, cities, cities, {60}, Deadline());
  EXPECT_GT(held(SearchGraph(instance, nearness.neighbours(3))),
            held(SearchGraph(instance, quadrant_neighbours(instance, 3, 0))) + 30);
}

TEST(AlphaNearness, PenaltiesStayFiniteWhereTheGraphHasNoTour) {
  constexpr City cities = 40;
  std::vector<Length> weights(SearchInstance::weight_index(cities, 0));
  for (City a = 0; a < cities; ++a) {
    for (City b = 0; b < a; ++b)
      weights[SearchInstance::weight_index(a, b)] =
          a == cities - 1 && b > 0 ? 100'000 : 10 + (a * b) % 7;
  }
  const SearchInstance instance(cities, weights);
  const SearchGraph pool(instance, quadrant_neighbours(instance, 1, 0));
  const Tour tour = identity_tour(cities);
  const AlphaNearness nearness(pool, tour, tour, {.steps = 5000, .adapts_steps = true}, Deadline());
  for (const float penalty : nearness.penalties()) EXPECT_LT(std::abs(penalty), 1e6);
}

TEST(AlphaNearness, ShiftingClumpsBringsTheTreeCloserToATour) {
  Random random(4);
  const SearchInstance instance(Metric::rounded, clustered_cities(3000, random));
  const SearchGraph pool(instance, quadrant_neighbours(instance, 10, 2));
  const Tour tour = greedy_lk_tour(instance, {}, random, Deadline());
  const Tour cities = identity_tour(instance.size());
  // The weight of the late trees, each edge counted by its support.
  const auto mean_tree = [&](bool shifts_clumps) {
    const AlphaNearness nearness(pool, tour, cities, {.steps = 40, .shifts_clumps = shifts_clumps},
                                 Deadline());
    double length = 0;
    for (const auto& [edge, support] : nearness.supported_edges())
      length += support * static_cast<double>(instance.distance(edge.a, edge.b));
    return length;
  };
  const auto of_tour = static_cast<double>(tour_length(instance, tour));
  EXPECT_LT(std::abs(of_tour - mean_tree(true)), std::abs(of_tour - mean_tree(false)));
}

}  // namespace
}  // namespace meguri::internal::test
