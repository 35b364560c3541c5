#include "io/map_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/plane.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

Point unit(const Point& point) { return point * (1 / std::sqrt(dot(point, point))); }

}  // namespace

void require_coordinates(const Problem& problem) {
  if (problem.coordinates().empty()) {
    throw InputError(fmt::format(
        "{} cannot be drawn: it is a matrix without a DISPLAY_DATA_SECTION", problem.name));
  }
}

std::vector<Line> lines_within_longitudes(const Problem& problem, std::span<const City> cities) {
  std::vector<Line> lines(1);
  for (const City city : cities) {
    const Point to = problem.place(city);
    const Point from = lines.back().empty() ? to : lines.back().back();
    if (std::abs(to.y - from.y) > 180) {
      const double edge = from.y > 0 ? 180 : -180;
      const double way = to.y + 2 * edge - from.y;
      const double latitude = way == 0 ? from.x : std::lerp(from.x, to.x, (edge - from.y) / way);
      lines.back().push_back({latitude, edge});
      lines.push_back({{latitude, -edge}});
    }
    lines.back().push_back(to);
  }
  return lines;
}

MapView::MapView(const Problem& problem) : problem_(problem) {
  require_coordinates(problem);
  if (problem.is_on_globe()) {
    project_globe();
  } else {
    points_ = flattened(problem.coordinates());
  }
  box_ = Box::around(points_);
  if (is_whole_globe_) box_.include(Box{{-180, box_.low.y}, {180, box_.high.y}});
}

/// The stereographic projection keeps shapes, also around a pole.
void MapView::project_globe() {
  constexpr double least_cosine = 0.35;  // Of the angle from the middle, about 70 degrees.
  const std::vector<Point>& sphere = problem_.instance.points();
  const Point middle = unit(std::accumulate(sphere.begin(), sphere.end(), Point{1e-9, 0, 0}));
  const Point east = unit({-middle.y, middle.x + 1e-30, 0});
  const Point north{-middle.z * east.y, middle.z * east.x, middle.x * east.y - middle.y * east.x};
  is_whole_globe_ = !std::ranges::all_of(
      sphere, [&](const Point& point) { return dot(unit(point), middle) > least_cosine; });
  for (City city = 0; city < count(sphere); ++city) {
    const Point point = is_whole_globe_ ? problem_.place(city) : unit(sphere[city]);
    points_.push_back(is_whole_globe_ ? Point{point.y, point.x}
                                      : Point{dot(point, east), dot(point, north)} *
                                            (1 / (1 + dot(point, middle))));
  }
}

std::vector<Line> MapView::lines(std::span<const City> cities) const {
  if (!is_whole_globe_) {
    std::vector<Line> lines(1, Line(cities.size()));
    std::ranges::transform(cities, lines[0].begin(), [&](City city) { return points_[city]; });
    return lines;
  }
  std::vector<Line> lines = lines_within_longitudes(problem_, cities);
  for (Line& line : lines) {
    for (Point& point : line) std::swap(point.x, point.y);
  }
  return lines;
}

}  // namespace meguri::internal
