#pragma once

#include <span>
#include <vector>

#include "core/geometry.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// The points as seen along their narrowest axis. Flat points stay as they are.
std::vector<Point> flattened(std::span<const Point> points);

/// Positive if `r` lies to the left of the way from `p` to `q`.
inline double turn(const Point& p, const Point& q, const Point& r) {
  return (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
}

/// The corners of the convex hull of flat points, anticlockwise.
std::vector<City> convex_hull(std::span<const Point> points);

/// The two flat points that are farthest apart.
Edge farthest_pair(std::span<const Point> points);

}  // namespace meguri::internal
