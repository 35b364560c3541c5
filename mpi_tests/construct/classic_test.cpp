#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <vector>

#include "construct/first_tours.hpp"
#include "geometry/plane.hpp"
#include "harness/instances.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

void walk_plainly(const SearchInstance& instance, City city, std::vector<City> left, Tour& tour) {
  for (tour.push_back(city); std::erase(left, city), !left.empty(); tour.push_back(city)) {
    city = std::ranges::min(left, {}, [&](City other) { return instance.distance(city, other); });
  }
}

Tour insert_plainly(const SearchInstance& instance, int sign) {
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

class ClassicConstructions : public testing::TestWithParam<Seed> {};

TEST_P(ClassicConstructions, NearestNeighbourAndInsertionsFollowTheirDefinitions) {
  for (const SearchInstance& instance : tieless_instances(GetParam())) {
    Tour plain;
    walk_plainly(instance, 3, identity_tour(instance.size()), plain);
    EXPECT_EQ(nearest_neighbour_tour(instance, 3, Deadline()), plain);
    EXPECT_EQ(tour_length(instance, nearest_insertion_tour(instance, 0, Deadline())),
              tour_length(instance, insert_plainly(instance, 1)));
    EXPECT_EQ(tour_length(instance, farthest_insertion_tour(instance, 0, Deadline())),
              tour_length(instance, insert_plainly(instance, -1)));
  }
}

TEST_P(ClassicConstructions, NearestNeighbourBreaksTiesByPrecedence) {
  Random random(GetParam());
  std::vector<Point> points(80);
  for (Point& point : points) point = {1.0 * random.below(9), 1.0 * random.below(9)};
  const SearchInstance instance(Metric::rounded, points);
  const Tour precedence = random_tour(instance, random);
  Tour plain;
  walk_plainly(instance, 3, precedence, plain);
  EXPECT_EQ(nearest_neighbour_tour(instance, 3, Deadline(), precedence), plain);
}

TEST_P(ClassicConstructions, DnnGoesOutOnOneSideOfTheDiameterAndBackOnTheOther) {
  const SearchInstance instance = tieless_instances(GetParam())[0];
  const std::vector<Point>& points = instance.points();
  const auto [from, to] = farthest_pair(points);
  std::array<std::vector<City>, 2> sides;
  for (City city = 0; city < instance.size(); ++city) {
    for (City other = 0; other < city; ++other)
      ASSERT_LE(instance.distance(city, other), instance.distance(from, to));
    if (city != from && city != to)
      sides[signed_area(points[from], points[to], points[city]) > 0 ? 0 : 1].push_back(city);
  }
  Tour plain;
  walk_plainly(instance, from, sides[0], plain);
  walk_plainly(instance, to, sides[1], plain);
  EXPECT_EQ(divided_nearest_neighbour_tour(instance, Deadline()), plain);
}

INSTANTIATE_TEST_SUITE_P(Seeds, ClassicConstructions, testing::Values(1, 2, 3));

TEST(ExactTour, IsTheFirstOfTheShortestOrdersThatKeepTheFixedEdges) {
  for (const auto& [name, instance] : awkward_instances(8, 1)) {
    Tour order = identity_tour(instance.size());
    Tour best;
    do {
      if (!missing_fixed_edge(instance, order) &&
          (best.empty() || tour_length(instance, order) < tour_length(instance, best)))
        best = order;
    } while (std::next_permutation(order.begin() + 1, order.end()));
    EXPECT_EQ(exact_tour(instance), best) << name;
  }
}

TEST(ExactTour, IsOptimalAtEverySize) {
  for (City cities = 1; cities <= most_cities_for_exact_tour; ++cities) {
    const SearchInstance instance = uniform_instance(cities, 1);
    EXPECT_EQ(tour_length(instance, exact_tour(instance)), optimal_length(instance));
  }
}

}  // namespace
}  // namespace meguri::internal::test
