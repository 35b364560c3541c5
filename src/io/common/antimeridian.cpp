#include "io/common/antimeridian.hpp"

#include <cmath>

namespace meguri::internal {

std::vector<Polyline> split_at_antimeridian(const Problem& problem, std::span<const City> cities) {
  std::vector<Polyline> lines(1);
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

}  // namespace meguri::internal
