#include "geometry/spread.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "geometry/curve_order.hpp"

namespace meguri::internal {
namespace {

/// The determinant of the points' covariance, scaled to be 1 for a ball and 0 for a plane.
double solidity(std::span<const Point> points) {
  Point centre;
  for (const Point& point : points) centre = centre + point * (1.0 / count(points));
  Point x;  // The rows of the matrix.
  Point y;
  Point z;
  for (const Point& point : points) {
    const Point offset = point - centre;
    x = x + offset * offset.x;
    y = y + offset * offset.y;
    z = z + offset * offset.z;
  }
  const double volume = std::pow((x.x + y.y + z.z) / 3, 3);
  const Point cross{y.y * z.z - y.z * z.y, y.z * z.x - y.x * z.z, y.x * z.y - y.y * z.x};
  return std::isnormal(volume) ? dot(x, cross) / volume : 0;
}

/// Looks at the surroundings of a few points in a sample. On a sphere or a thin slab they are flat.
bool fills_space(std::span<const Point> points) {
  constexpr std::size_t most_samples = 2000;
  constexpr int surroundings = 16;
  constexpr int probes = 31;
  constexpr double least_solidity = 0.2;
  const std::size_t samples = std::min(points.size(), most_samples);
  if (samples < 4 * std::size_t{surroundings}) return false;
  std::vector<Point> sample(samples);
  for (std::size_t at = 0; at < samples; ++at) sample[at] = points[at * points.size() / samples];
  const std::vector<Point> in_order = sample;
  int solid = 0;
  for (int probe = 0; probe < probes; ++probe) {
    const Point centre = in_order[probe * samples / probes];
    std::ranges::nth_element(sample, sample.begin() + surroundings, {},
                             [&](const Point& point) { return squared_distance(point, centre); });
    solid += solidity(std::span(sample).first(surroundings)) > least_solidity ? 1 : 0;
  }
  return 2 * solid > probes;
}

/// Divides the box into cells of about `points_per_cell` points, and returns the number in each.
std::vector<int> count_in_cells(std::span<const Point> points, const Box& box) {
  constexpr double points_per_cell = 64;
  const Point size = box.high - box.low;
  const double cells = count(points) / points_per_cell;
  const auto columns = static_cast<int>(std::ceil(std::sqrt(cells * (size.x / size.y))));
  const auto rows = static_cast<int>(std::ceil(cells / columns));
  std::vector<int> counts(rows * columns);
  for (const Point& point : points) {
    const int column =
        std::min(columns - 1, static_cast<int>((point.x - box.low.x) / size.x * columns));
    const int row = std::min(rows - 1, static_cast<int>((point.y - box.low.y) / size.y * rows));
    ++counts[row * columns + column];
  }
  return counts;
}

/// All points, or if they are many, those in a part of the box. Unlike a sample, these are as close
/// to each other as all are.
std::vector<Point> excerpt_of(std::span<const Point> points, const Box& box) {
  constexpr double usual_points = 50'000;
  constexpr City most_points = 250'000;
  if (count(points) <= most_points) return {points.begin(), points.end()};
  const Point centre = points[points.size() / 2];
  const Point reach = (box.high - box.low) * (std::sqrt(usual_points / count(points)) / 2);
  std::vector<Point> kept;
  for (const Point& point : points) {
    if (std::abs(point.x - centre.x) <= reach.x && std::abs(point.y - centre.y) <= reach.y)
      kept.push_back(point);
    if (count(kept) == most_points) break;
  }
  return kept;
}

/// Whether most steps of a curve through the points are tiny beside the others.
bool has_tight_clusters(const std::vector<Point>& points) {
  constexpr double short_steps = 0.75;
  // They have 40% of its length among uniform cities, and 30% in circuits and wide towns.
  constexpr double least_part_of_length = 0.22;
  const std::vector<Point> along = curve_order(points).points;
  std::vector<double> steps;
  for (std::size_t at = 1; at < along.size(); ++at)
    steps.push_back(euclidean(along[at - 1], along[at]));
  const auto first_long = steps.begin() + static_cast<City>(short_steps * count(steps));
  std::ranges::nth_element(steps, first_long);
  return std::reduce(steps.begin(), first_long) <
         least_part_of_length * std::reduce(steps.begin(), steps.end());
}

}  // namespace

Spread spread_of(std::span<const Point> points) {
  constexpr double most_aspect_ratio = 8;
  // As multiples of the mean number of points in a cell.
  constexpr double empty_below = 1.0 / 16;
  constexpr double dense_above = 1.5;
  constexpr double crowded_above = 6;
  constexpr double most_exceptions = 0.03;  // A part of the cells, or of the points.

  const Box box = Box::around(points);
  if (has_tight_clusters(excerpt_of(points, box))) return Spread::tight;
  const auto [width, height, depth] = box.high - box.low;
  if (depth != 0) return fills_space(points) ? Spread::solid : Spread::clumped;
  if (!std::isnormal(width) || !std::isnormal(height) ||
      std::max(width, height) > most_aspect_ratio * std::min(width, height))
    return Spread::clumped;
  const std::vector<int> counts = count_in_cells(points, box);
  const double mean = 1.0 * count(points) / count(counts);
  const auto has_few_above = [&](double density) {
    double in_such_cells = 0;
    for (const int in_cell : counts) in_such_cells += in_cell > density * mean ? in_cell : 0;
    return in_such_cells <= most_exceptions * count(points);
  };
  if (has_few_above(dense_above)) return Spread::even;
  const auto empty_cells =
      std::ranges::count_if(counts, [&](int in_cell) { return in_cell < empty_below * mean; });
  return has_few_above(crowded_above) &&
                 static_cast<double>(empty_cells) <= most_exceptions * count(counts)
             ? Spread::gapless
             : Spread::clumped;
}

}  // namespace meguri::internal
