#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

namespace meguri::internal {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Flat instances leave `z` at 0; places on a sphere are points in space.
struct Point {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Point&) const = default;
  Point operator+(const Point& p) const { return {x + p.x, y + p.y, z + p.z}; }
  Point operator-(const Point& p) const { return {x - p.x, y - p.y, z - p.z}; }
  Point operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
};

using Axis = double Point::*;

inline double dot(const Point& p, const Point& q) { return p.x * q.x + p.y * q.y + p.z * q.z; }
inline double squared_distance(const Point& p, const Point& q) { return dot(p - q, p - q); }
inline double euclidean(const Point& p, const Point& q) {
  return std::sqrt(squared_distance(p, q));
}

/// The points less than `radius` from a centre; none at first.
struct Ball {
  Point centre;
  double radius = 0;

  bool contains(const Point& p) const { return squared_distance(p, centre) < radius * radius; }
};

/// A bounding box, empty at first.
struct Box {
  Point low{infinity, infinity, infinity};
  Point high{-infinity, -infinity, -infinity};

  static Box around(std::span<const Point> points) {
    Box box;
    for (const Point& point : points) box.include(point);
    return box;
  }

  bool operator==(const Box&) const = default;

  void include(const Box& box) {
    low = {std::min(low.x, box.low.x), std::min(low.y, box.low.y), std::min(low.z, box.low.z)};
    high = {std::max(high.x, box.high.x), std::max(high.y, box.high.y),
            std::max(high.z, box.high.z)};
  }
  void include(const Point& point) { include(Box{point, point}); }

  Point nearest_to(const Point& p) const {
    return {std::min(std::max(p.x, low.x), high.x), std::min(std::max(p.y, low.y), high.y),
            std::min(std::max(p.z, low.z), high.z)};
  }
  double squared_distance_to(const Point& p) const { return squared_distance(p, nearest_to(p)); }

  /// The axes from the widest to the narrowest.
  std::array<Axis, 3> axes_by_width() const {
    const Point width = high - low;
    std::array<Axis, 3> axes{&Point::x, &Point::y, &Point::z};
    if (width.*axes[1] > width.*axes[0]) std::swap(axes[0], axes[1]);
    if (width.*axes[2] > width.*axes[1]) std::swap(axes[1], axes[2]);
    if (width.*axes[1] > width.*axes[0]) std::swap(axes[0], axes[1]);
    return axes;
  }
};

}  // namespace meguri::internal
