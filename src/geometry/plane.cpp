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

bool fills_box_evenly(std::span<const Point> points) {
  constexpr double most_aspect_ratio = 8;
  constexpr double points_per_cell = 64;
  constexpr double crowded_above = 1.5;  // Times the mean number of points in a cell.
  constexpr double most_in_crowded_cells = 0.03;

  const Box box = Box::around(points);
  const auto [width, height, depth] = box.high - box.low;
  if (depth != 0 || !std::isnormal(width) || !std::isnormal(height) ||
      std::max(width, height) > most_aspect_ratio * std::min(width, height))
    return false;
  const double cells = count(points) / points_per_cell;
  const auto columns = static_cast<int>(std::ceil(std::sqrt(cells * (width / height))));
  const auto rows = static_cast<int>(std::ceil(cells / columns));
  std::vector<int> counts(rows * columns);
  for (const Point& point : points) {
    const int column =
        std::min(columns - 1, static_cast<int>((point.x - box.low.x) / width * columns));
    const int row = std::min(rows - 1, static_cast<int>((point.y - box.low.y) / height * rows));
    ++counts[row * columns + column];
  }
  const double crowded = crowded_above * count(points) / count(counts);
  double in_crowded_cells = 0;
  for (const int in_cell : counts) in_crowded_cells += in_cell > crowded ? in_cell : 0;
  return in_crowded_cells <= most_in_crowded_cells * count(points);
}

}  // namespace meguri::internal
