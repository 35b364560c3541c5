#include "model/problem/generate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace meguri::internal {
namespace {

constexpr City cities_per_town = 100;

double side_for(City cities) { return cities <= 1'000'000 ? 1e6 : 1e7; }

Point uniform_point(double side, Random& random) {
  return {std::floor(side * random.unit()), std::floor(side * random.unit())};
}

}  // namespace

std::vector<Point> uniform_cities(City cities, Random& random) {
  std::vector<Point> points(cities);
  std::ranges::generate(points, [&] { return uniform_point(side_for(cities), random); });
  return points;
}

std::vector<Point> clustered_cities(City cities, Random& random) {
  const double side = side_for(cities);
  std::vector<Point> towns(std::max(1, cities / cities_per_town));
  std::ranges::generate(towns, [&] { return uniform_point(side, random); });
  const double deviation = side / std::sqrt(cities);
  std::vector<Point> points(cities);
  for (Point& point : points) {
    const Point& town = towns[random.below(count(towns))];
    const double radius = deviation * std::sqrt(-2 * std::log(1 - random.unit()));
    const double angle = 2 * std::numbers::pi * random.unit();
    point = {town.x + std::round(radius * std::cos(angle)),
             town.y + std::round(radius * std::sin(angle))};
  }
  return points;
}

std::vector<Point> cube_cities(City cities, Random& random) {
  const double side = side_for(cities);
  std::vector<Point> points(cities);
  for (Point& point : points) {
    point = uniform_point(side, random);
    point.z = std::floor(side * random.unit());
  }
  return points;
}

std::vector<Point> star_cities(City cities, Random& random) {
  const double radius = side_for(cities) / 2;
  std::vector<Point> points(cities);
  for (Point& point : points) {
    const double distance = radius * random.unit();
    const double height = 2 * random.unit() - 1;
    const double angle = 2 * std::numbers::pi * random.unit();
    const double across = distance * std::sqrt(1 - height * height);
    point = {std::floor(radius + across * std::cos(angle)),
             std::floor(radius + across * std::sin(angle)), std::floor(radius + distance * height)};
  }
  return points;
}

}  // namespace meguri::internal
