#include "geometry/plane.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "model/tour.hpp"

namespace meguri::internal {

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
             signed_area(points[hull[hull.size() - 2]], points[hull.back()], points[city]) <= 0) {
        hull.pop_back();
      }
      hull.push_back(city);
    }
    hull.pop_back();
    std::ranges::reverse(order);
  }
  return hull;
}

/// Rotating calipers: the farthest pair lies on the convex hull, and it is enough to compare the
/// ends of each side with the corner farthest from that side.
Edge farthest_pair(std::span<const Point> points) {
  const std::vector<City> hull = convex_hull(points);
  const auto corner = [&](Position at) { return hull[at % count(hull)]; };
  const auto length = [&](Edge edge) { return squared_distance(points[edge.a], points[edge.b]); };
  Edge best{corner(0), corner(1)};
  for (Position at = 0, across = 1; at < count(hull); ++at) {
    const auto height = [&](Position of) {
      return signed_area(points[corner(at)], points[corner(at + 1)], points[corner(of)]);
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
