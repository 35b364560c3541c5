#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "construct/first_tours.hpp"
#include "construct/greedy_paths.hpp"
#include "geometry/curve_order.hpp"
#include "harness/instances.hpp"
#include "model/problem/generate.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

TEST(HilbertOrder, ClosesALoopOfUnitStepsOnAGrid) {
  constexpr int side = 64;
  std::vector<Point> points;
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) points.push_back({10.0 * x, 10.0 * y});
  }
  const SearchInstance grid(Metric::rounded, points);
  const Tour tour = hilbert_order(points);
  ASSERT_TRUE(is_tour_of(grid, tour));
  EXPECT_EQ(tour_length(grid, tour), 10 * side * side);
}

TEST(CurveTour, IsWithinAQuarterOfTheOptimumAndGreedyLkWithinAFewPercent) {
  const SearchInstance instance = uniform_instance(20'000, 3);
  const auto ratio = [&](const Tour& tour) {
    EXPECT_TRUE(is_tour_of(instance, tour));
    return static_cast<double>(tour_length(instance, tour)) /
           estimated_uniform_optimum(instance.size());
  };
  Random random(1);
  EXPECT_LT(ratio(curve_tour(instance)), 1.25);
  EXPECT_LT(ratio(greedy_lk_tour(instance, {}, random, Deadline())), 1.04);
}

TEST(CurveTour, IsWithinAQuarterOfASearchedTourOnTowns) {
  Random random(5);
  const SearchInstance towns(Metric::rounded, curve_order(clustered_cities(20'000, random)).points);
  const Tour tour = curve_tour(towns);
  EXPECT_TRUE(is_tour_of(towns, tour));
  // The searched tour is itself a few percent too long.
  const Length searched = tour_length(towns, greedy_lk_tour(towns, {}, random, Deadline()));
  EXPECT_LT(static_cast<double>(tour_length(towns, tour)), 1.2 * static_cast<double>(searched));
}

TEST(CurveTour, VisitsEveryCityOfAnyShape) {
  Random random(2);
  for (const City cities : {1, 2, 17, 18, 19, 500}) {
    for (const Point extent : {Point{}, {1e15, 0, 0}, {1e-300, 1e-300, 0}, {5, 9, 1e6}}) {
      std::vector<Point> points(cities);
      for (Point& point : points)
        point = {extent.x * random.unit(), extent.y * random.unit(), extent.z * random.unit()};
      const SearchInstance instance(Metric::rounded, points);
      EXPECT_TRUE(is_tour_of(instance, curve_tour(instance))) << cities;
    }
  }
}

TEST(CurveTour, DoesNotJumpThroughASolid) {
  Random random(4);
  std::vector<Point> points(8000);
  for (Point& point : points) point = Point{random.unit(), random.unit(), random.unit()} * 1e6;
  const SearchInstance cube(Metric::rounded, curve_order(points).points);
  // 8,000 cities lie about a twentieth of the side apart.
  EXPECT_LT(tour_length(cube, curve_tour(cube)), 1.5 * 8000 * 1e6 / 20);
}

}  // namespace

}  // namespace meguri::internal::test
