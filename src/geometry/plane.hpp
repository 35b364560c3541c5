#pragma once

#include <span>
#include <vector>

#include "model/point.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// Twice the signed area of the triangle: positive if `r` is left of the line from `p` to `q`.
inline double signed_area(const Point& p, const Point& q, const Point& r) {
  return (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
}

/// The corners of the convex hull of flat points, anticlockwise.
std::vector<City> convex_hull(std::span<const Point> points);

/// Returns the indices of the two points that are farthest apart. The points must be flat.
Edge farthest_pair(std::span<const Point> points);

}  // namespace meguri::internal
