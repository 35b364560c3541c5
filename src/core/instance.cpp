#include "core/instance.hpp"

#include <utility>

namespace meguri {

Instance::Instance(Metric metric, std::vector<Point> points)
    : metric_(metric), size_(count(points)), points_(std::move(points)) {}

Instance::Instance(City size, std::vector<Length> weights)
    : metric_(Metric::matrix), size_(size), weights_(std::move(weights)) {}

void Instance::fix(Edge edge) {
  fixed_.resize(size_, {no_city, no_city});
  replace_link(fixed_[edge.a], no_city, edge.b);
  replace_link(fixed_[edge.b], no_city, edge.a);
}

std::vector<Edge> Instance::fixed_edges() const {
  std::vector<Edge> edges;
  for (City city = 0; city < count(fixed_); ++city) {
    for (const City other : fixed_[city]) {
      if (other > city) edges.push_back({city, other});
    }
  }
  return edges;
}

Instance Instance::select(std::span<const City> cities) const {
  if (has_points()) {
    std::vector<Point> points(cities.size());
    std::ranges::transform(cities, points.begin(), [&](City city) { return points_[city]; });
    return {metric_, std::move(points)};
  }
  std::vector<Length> weights;
  weights.reserve(weight_index(count(cities), 0));
  for (City row = 0; row < count(cities); ++row) {
    for (City column = 0; column <= row; ++column) {
      weights.push_back(distance(cities[row], cities[column]));
    }
  }
  return {count(cities), std::move(weights)};
}

}  // namespace meguri
