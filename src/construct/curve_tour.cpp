#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "construct/first_tours.hpp"
#include "geometry/curve_order.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// A tour with its points in arrays of floats, so that the compiler can measure the distances to a
/// whole window of the tour with vector instructions.
class WindowSearch {
 public:
  WindowSearch(const std::vector<Point>& points, Tour tour) : tour_(std::move(tour)) {
    const Box box = Box::around(points);
    const std::array<Axis, 3> axes = box.axes_by_width();
    const double width = (box.high - box.low).*axes[0];
    const double scale = std::isnormal(width) ? 1 / width : 0;
    x_.reserve(tour_.size());
    y_.reserve(tour_.size());
    for (const City city : tour_) {
      const Point point = (points[city] - box.low) * scale;
      x_.push_back(static_cast<float>(point.*axes[0]));
      y_.push_back(static_cast<float>(point.*axes[1]));
    }
    edges_.resize(tour_.size());
  }

  /// Gives each city in turn the best move into a window of edges before it, and then turns the
  /// tour round, so that the next pass looks the other way. The window is wider before a long edge,
  /// such as those that the curve makes where it cuts through a town. Without `tries_all`, only
  /// those cities have a turn. Returns the fraction of the length that was in long edges.
  double pass(bool tries_all) {
    const Position last = count(tour_) - 1;
    measure_edges(0, last);
    const double total = std::accumulate(edges_.begin(), edges_.end(), 0.0);
    const auto mean = static_cast<float>(total / count(tour_));
    double in_long_edges = 0;
    for (Position at = narrow + 1; at < last; ++at) {
      if (edges_[at] <= long_edge * mean || at <= wide) {
        if (tries_all) improve<narrow>(at);
        continue;
      }
      in_long_edges += edges_[at];
      if (edges_[at] > very_long_edge * mean && at > widest) {
        improve<widest>(at);
      } else {
        improve<wide>(at);
      }
    }
    reverse(0, last);
    return total > 0 ? in_long_edges / total : 0;
  }

  Tour take() { return std::move(tour_); }

 private:
  // The windows, in edges.
  static constexpr Position narrow = 16;
  static constexpr Position wide = 128;
  static constexpr Position widest = 1024;
  // In mean edges.
  static constexpr float long_edge = 3;
  static constexpr float very_long_edge = 8;

  float distance(Position a, Position b) const {
    const float dx = x_[a] - x_[b];
    const float dy = y_[a] - y_[b];
    return std::sqrt(dx * dx + dy * dy);
  }

  /// Either moves the city at `at` into an edge of the window, or exchanges that edge with the one
  /// after the city, as in 2-opt.
  template <Position window>
  void improve(Position at) {
    const Position first = at - window - 1;
    std::array<float, window + 1> to_city{};
    for (Position step = 0; step <= window; ++step) to_city[step] = distance(first + step, at);
    const float saved = edges_[at - 1] + edges_[at] - distance(at - 1, at + 1);
    std::array<float, window> by_moving{};
    std::array<float, window> gains{};
    for (Position step = 0; step < window; ++step) {
      const float opened = edges_[first + step] - to_city[step];
      by_moving[step] = opened + saved - to_city[step + 1];
      gains[step] =
          std::max(by_moving[step], opened + edges_[at] - distance(first + step + 1, at + 1));
    }
    int gaining = 0;
    for (const float gain : gains) gaining += gain > 0 ? 1 : 0;
    if (gaining == 0) return;
    const auto step = static_cast<Position>(std::ranges::max_element(gains) - gains.begin());
    const Position target = first + step + 1;
    reverse(target, at);
    if (gains[step] == by_moving[step]) reverse(target + 1, at);
    measure_edges(target - 1, at + 1);
  }

  void reverse(Position first, Position last) {
    for (; first < last; ++first, --last) {
      std::swap(tour_[first], tour_[last]);
      std::swap(x_[first], x_[last]);
      std::swap(y_[first], y_[last]);
    }
  }

  void measure_edges(Position first, Position last) {
    for (Position at = first; at < last; ++at) edges_[at] = distance(at, at + 1);
  }

  Tour tour_;
  std::vector<float> x_;
  std::vector<float> y_;
  std::vector<float> edges_;  // From each position to the next.
};

}  // namespace

Tour curve_tour(const SearchInstance& instance) {
  constexpr double much_in_long_edges = 0.1;
  constexpr int passes_for_long_edges = 4;
  WindowSearch search(instance.points(), hilbert_order(instance.points()));
  search.pass(true);
  if (search.pass(true) > much_in_long_edges) {
    for (int pass = 0; pass < passes_for_long_edges; ++pass) search.pass(false);
  }
  Tour tour = search.take();
  const Box box = Box::around(instance.points());
  if (box.low.z == box.high.z) return tour;
  // The curve is flat, so it mixes the two sides of a globe or a solid. Their own numbering follows
  // a curve through space.
  Tour numbered = identity_tour(instance.size());
  return tour_length(instance, numbered) < tour_length(instance, tour) ? numbered : tour;
}

}  // namespace meguri::internal
