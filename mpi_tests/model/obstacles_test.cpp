#include "model/problem/goal.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "harness/reading.hpp"
#include "model/problem/itinerary.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

std::string obstacle_in(const Problem& problem, const Goal& goal = {}) {
  return error_of([&] { require_no_obstacle(problem, validated_goal(problem, goal)); });
}

/// Tries every order of the cities, with the depot once for each salesman.
bool has_tour(const SearchInstance& instance, const Goal& goal) {
  Tour order = identity_tour(instance.size());
  order.insert(order.begin(), goal.salesmen - 1, 0);
  do {
    if (order.front() != goal.start.value_or(order.front()) ||
        order.back() != goal.end.value_or(order.back()))
      continue;
    if (goal.salesmen > 1 &&
        (order.back() == 0 || std::ranges::adjacent_find(order) != order.end()))
      continue;
    if (!forbidden_edge_in(instance, order, goal.is_open)) return true;
  } while (std::ranges::next_permutation(order).found);
  return false;
}

TEST(Obstacles, NeverRefuseWhatHasATourAndFindMostThatHaveNone) {
  Random random(1);
  int impossible = 0;
  int refused = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const City size = 2 + random.below(5);
    const bool is_directed = random.coin();
    std::vector<CostEdge> edges(random.below(size * size * (is_directed ? 2 : 1)));
    for (CostEdge& edge : edges) edge = {random.below(size), random.below(size), 1};
    const auto instance = meguri::Instance::from_edges(size, edges, {is_directed});
    for (const Goal& goal : std::vector<Goal>{
             {}, {.is_open = true}, {1, 0, true}, {1, {}, true, 1}, {1, 0, true, 1}, {2, 0}}) {
      if (goal.salesmen >= size) continue;
      const std::string obstacle = obstacle_in(instance.problem(), goal);
      if (has_tour(instance.problem().instance, goal)) {
        ASSERT_EQ(obstacle, "no error") << "trial " << trial;
      } else {
        ++impossible;
        refused += obstacle == "no error" ? 0 : 1;
      }
    }
  }
  EXPECT_GT(impossible, 500);
  EXPECT_GT(refused, 0.9 * impossible);
}

TEST(Obstacles, NameTheCityOrTheParts) {
  const auto obstacle = [](const std::string& edges, bool is_directed = false) {
    return obstacle_in(problem_in("from to cost\n" + edges, {.edges = {is_directed}}));
  };
  const std::string triangle = "a b 1\nb c 1\nc a 1\n";
  const std::string other = "d e 1\ne f 1\nf d 1\n";
  EXPECT_TRUE(mentions(obstacle(triangle + "c d 1\n"), "'d' has only one edge"));
  EXPECT_TRUE(mentions(obstacle(triangle + other), "('a', 'b', 'c') and ('d', 'e', 'f')"));
  EXPECT_TRUE(mentions(obstacle(triangle + "c d 1\nd e 1\ne c 1\n"), "only 'c' joins 2 parts"));
  EXPECT_TRUE(mentions(obstacle(triangle + "a d 1\nb d 1\n", true), "no edge leaves 'd'"));
  EXPECT_TRUE(mentions(obstacle(triangle + other + "a d 1\nb e 1\n", true),
                       "no way leads from ('d', 'e', 'f')"));
}

}  // namespace
}  // namespace meguri::internal::test
