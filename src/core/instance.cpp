#include "core/instance.hpp"

#include <utility>

namespace meguri::internal {

Instance::Instance(Metric metric, std::vector<Point> points)
    : metric_(metric), shortcut_(metric), size_(count(points)), points_(std::move(points)) {}

Instance::Instance(City size, std::vector<Length> weights)
    : metric_(Metric::matrix), size_(size), weights_(std::move(weights)) {}

void Instance::set_open_end(City city, Length distance) {
  open_end_ = city;
  open_end_distance_ = distance;
  shortcut_ = Metric::matrix;
}

void Instance::add_open_end(Length distance) {
  set_open_end(size_++, distance);
  if (has_points()) {
    points_.push_back(points_[0]);
  } else {
    weights_.resize(weight_index(size_, 0), distance);
  }
  if (has_fixed_edges()) fixed_.push_back({no_city, no_city});
}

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
  Instance part = select_distances(cities);
  const auto found = open_end_ == no_city ? cities.end() : std::ranges::find(cities, open_end_);
  if (found != cities.end())
    part.set_open_end(static_cast<City>(found - cities.begin()), open_end_distance_);
  return part;
}

Instance Instance::select_distances(std::span<const City> cities) const {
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

}  // namespace meguri::internal
