#pragma once

#include <span>
#include <vector>

#include "io/common/antimeridian.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Projects a problem's cities onto a plane for drawing, with y upward and both axes at one scale.
/// Cities on part of the globe are seen from above their centre; cities all over the globe are
/// plotted by longitude and latitude.
class MapView {
 public:
  /// Throws InputError if the problem has no coordinates. The problem must outlive the view.
  explicit MapView(const Problem& problem);

  const std::vector<Point>& points() const { return points_; }
  const Box& box() const { return box_; }
  /// Returns the projected line through the cities, split wherever it crosses the edge of the map.
  std::vector<Polyline> lines(std::span<const City> cities) const;

 private:
  void project_globe();

  const Problem& problem_;
  std::vector<Point> points_;
  Box box_;
  bool is_whole_globe_ = false;
};

/// Throws InputError if the problem has no coordinates to draw.
void require_coordinates(const Problem& problem);

}  // namespace meguri::internal
