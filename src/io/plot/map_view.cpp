#include "io/plot/map_view.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "meguri/error.hpp"
#include "model/message.hpp"

namespace meguri::internal {
namespace {

Point normalised(const Point& point) { return point * (1 / std::sqrt(dot(point, point))); }

}  // namespace

void require_coordinates(const Problem& problem) {
  if (problem.coordinates().empty()) {
    throw InputError(
        message("{} cannot be drawn: it has only costs; give those with {} beside a table of "
                "points, or add a DISPLAY_DATA_SECTION",
                problem.name, Option::costs));
  }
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

/// Uses the stereographic projection, which preserves shapes even around a pole, unless some city
/// is too far from the centre.
void MapView::project_globe() {
  constexpr double least_cosine = 0.35;  // About 70 degrees from the centre.
  std::vector<Point> embedded;
  for (City city = 0; problem_.has_places_beside_costs && city < problem_.instance.size(); ++city)
    embedded.push_back(embed(Metric::globe, problem_.place(city)));
  const std::vector<Point>& sphere = embedded.empty() ? problem_.instance.points() : embedded;
  const Point middle = normalised(std::accumulate(sphere.begin(), sphere.end(), Point{1e-9, 0, 0}));
  const Point east = normalised({-middle.y, middle.x + 1e-30, 0});
  const Point north{-middle.z * east.y, middle.z * east.x, middle.x * east.y - middle.y * east.x};
  is_whole_globe_ = !std::ranges::all_of(
      sphere, [&](const Point& point) { return dot(normalised(point), middle) > least_cosine; });
  for (City city = 0; city < count(sphere); ++city) {
    const Point point = is_whole_globe_ ? problem_.place(city) : normalised(sphere[city]);
    points_.push_back(is_whole_globe_ ? Point{point.y, point.x}
                                      : Point{dot(point, east), dot(point, north)} *
                                            (1 / (1 + dot(point, middle))));
  }
}

std::vector<Polyline> MapView::lines(std::span<const City> cities) const {
  if (!is_whole_globe_) {
    std::vector<Polyline> lines(1, Polyline(cities.size()));
    std::ranges::transform(cities, lines[0].begin(), [&](City city) { return points_[city]; });
    return lines;
  }
  std::vector<Polyline> lines = split_at_antimeridian(problem_, cities);
  for (Polyline& line : lines) {
    for (Point& point : line) std::swap(point.x, point.y);
  }
  return lines;
}

}  // namespace meguri::internal
