#include "core/plane.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/tour.hpp"

namespace meguri::internal {

std::vector<Point> flattened(std::span<const Point> points) {
  const Box box = Box::around(points);
  std::vector<Point> flat(points.begin(), points.end());
  if (box.low.z == box.high.z) return flat;
  const std::array<Axis, 3> axes = box.axes_by_width();
  for (Point& point : flat) point = {point.*axes[0], point.*axes[1]};
  return flat;
}

/// Andrew's monotone chain: the lower hull from the left, then the upper from the right.
std::vector<City> convex_hull(std::span<const Point> points) {
  std::vector<City> order = identity_tour(count(points));
  if (order.size() < 3) return order;
  std::ranges::stable_sort(order, {},
                           [&](City city) { return std::pair(points[city].x, points[city].y); });
  std::vector<City> hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t first = hull.size();
    for (const City city : order) {
      while (hull.size() >= first + 2 &&
             turn(points[hull[hull.size() - 2]], points[hull.back()], points[city]) <= 0) {
        hull.pop_back();
      }
      hull.push_back(city);
    }
    hull.pop_back();
    std::ranges::reverse(order);
  }
  return hull;
}

/// Rotating calipers: each side of the hull meets the corner that is farthest from it.
Edge farthest_pair(std::span<const Point> points) {
  const std::vector<City> hull = convex_hull(points);
  const auto corner = [&](Position at) { return hull[at % count(hull)]; };
  const auto length = [&](Edge edge) { return squared_distance(points[edge.a], points[edge.b]); };
  Edge best{corner(0), corner(1)};
  for (Position at = 0, across = 1; at < count(hull); ++at) {
    const auto height = [&](Position of) {
      return turn(points[corner(at)], points[corner(at + 1)], points[corner(of)]);
    };
    while (height(across + 1) > height(across)) ++across;
    for (const City near : {corner(at), corner(at + 1)}) {
      for (const City far : {corner(across), corner(across + 1)}) {
        if (length({near, far}) > length(best)) best = {near, far};
      }
    }
  }
  return best;
}

}  // namespace meguri::internal
