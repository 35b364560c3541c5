#pragma once

#include <span>
#include <vector>

#include "io/problem.hpp"

namespace meguri::internal {

using Line = std::vector<Point>;

/// The way through the cities as latitudes and longitudes, cut where it crosses longitude 180.
std::vector<Line> lines_within_longitudes(const Problem& problem, std::span<const City> cities);

/// Lays a problem's cities out in a plane, with y upward and both axes to one scale. A part of the
/// globe is seen from above its middle, and the whole as a rectangle of degrees.
class MapView {
 public:
  /// Throws InputError if there are no coordinates. The problem must outlive this.
  explicit MapView(const Problem& problem);

  const std::vector<Point>& points() const { return points_; }
  const Box& box() const { return box_; }
  /// The way through the cities, in one line unless it leaves the map.
  std::vector<Line> lines(std::span<const City> cities) const;

 private:
  void project_globe();

  const Problem& problem_;
  std::vector<Point> points_;
  Box box_;
  bool is_whole_globe_ = false;
};

void require_coordinates(const Problem& problem);

}  // namespace meguri::internal
