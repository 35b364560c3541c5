#include "geometry/spread.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "harness/instances.hpp"
#include "model/metric.hpp"
#include "model/problem/generate.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(Spread, TellsTheShapesOfCitiesApart) {
  Random random(3);
  const std::vector<Point> uniform = uniform_cities(5000, random);
  std::vector<Point> shaded;
  std::vector<Point> strip;
  std::vector<Point> ring;
  std::vector<Point> slope;
  std::vector<Point> globe;
  for (const Point& point : uniform) {
    shaded.push_back({point.x + 2e-6 * point.x * point.x, point.y});
    strip.push_back({point.x, point.y / 100});
    ring.push_back(Point{std::cos(point.x), std::sin(point.x)} * (1e7 + point.y));
    slope.push_back({point.x, point.y, point.x + point.y});
    globe.push_back(embed(Metric::globe, {point.x * 18e-5 - 90, point.y * 36e-5 - 180}));
  }
  EXPECT_EQ(spread_of(uniform), Spread::even);
  EXPECT_EQ(spread_of(shaded), Spread::gapless);
  for (const auto& points : {clustered_cities(5000, random), strip, ring, slope, globe})
    EXPECT_EQ(spread_of(points), Spread::clumped);
  for (const auto& points : {cube_cities(5000, random), star_cities(5000, random)})
    EXPECT_EQ(spread_of(points), Spread::solid);
}

TEST(Spread, FindsTightClustersHoweverEvenlyTheyLie) {
  Random random(4);
  for (const auto& centres :
       {uniform_cities(300, random), uniform_cities(22'000, random), cube_cities(300, random)}) {
    EXPECT_EQ(spread_of(tight_towns(centres, random)), Spread::tight);
  }
  EXPECT_EQ(spread_of(uniform_cities(260'000, random)), Spread::even);
}

}  // namespace
}  // namespace meguri::internal::test
