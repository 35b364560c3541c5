#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "core/geometry.hpp"
#include "core/metric.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// Cities, the symmetric distances between them, and the edges that every tour must keep.
class Instance {
 public:
  Instance() = default;
  Instance(Metric metric, std::vector<Point> points);
  /// `weights` is the lower triangle with its diagonal, row by row; see `weight_index`.
  Instance(City size, std::vector<Length> weights);

  static std::size_t weight_index(City a, City b) {
    const auto row = static_cast<std::size_t>(std::max(a, b));
    return row * (row + 1) / 2 + static_cast<std::size_t>(std::min(a, b));
  }

  City size() const { return size_; }
  Metric metric() const { return metric_; }
  bool has_points() const { return metric_ != Metric::matrix; }
  const std::vector<Point>& points() const { return points_; }
  const std::vector<Length>& weights() const { return weights_; }

  /// The branches go the same way throughout a run, so the searches need no copy for each metric.
  Length distance(City a, City b) const {
    if (shortcut_ == Metric::rounded) return nearest_integer(euclidean(points_[a], points_[b]));
    if (shortcut_ == Metric::ceiling) return next_integer(euclidean(points_[a], points_[b]));
    if (a == open_end_ || b == open_end_) return open_end_distance_;
    if (metric_ == Metric::matrix) return weights_[weight_index(a, b)];
    return measure(metric_, points_[a], points_[b]);
  }

  /// For a walk through cities that lie all over memory: asks early for the points after `at`.
  void prefetch_ahead(std::span<const City> cities, Position at) const {
    constexpr Position lead = 32;
    if (!has_points() || count(cities) - at <= lead) return;
    __builtin_prefetch(&points_[cities[at + lead]].x);
    __builtin_prefetch(&points_[cities[at + lead]].z);
  }

  /// The city that is equally far from all others, or `no_city`. Its point means nothing.
  City open_end() const { return open_end_; }
  Length open_end_distance() const { return open_end_distance_; }
  void set_open_end(City city, Length distance);
  /// Makes a new last city the open end.
  void add_open_end(Length distance);

  /// Each end must have fewer than two fixed edges so far.
  void fix(Edge edge);
  bool has_fixed_edges() const { return !fixed_.empty(); }
  bool is_fixed(City a, City b) const { return has_fixed_edges() && has_link(fixed_[a], b); }
  /// Filled from the front, with `no_city` for the rest.
  Links fixed_links(City city) const {
    return has_fixed_edges() ? fixed_[city] : Links{no_city, no_city};
  }
  std::vector<Edge> fixed_edges() const;

  /// The instance whose city i is `cities[i]`, without fixed edges.
  Instance select(std::span<const City> cities) const;

 private:
  Instance select_distances(std::span<const City> cities) const;

  Metric metric_ = Metric::rounded;
  Metric shortcut_ = Metric::matrix;  // The metric, unless there is an open end to look out for.
  City size_ = 0;
  City open_end_ = no_city;
  Length open_end_distance_ = 0;
  std::vector<Point> points_;
  std::vector<Length> weights_;
  std::vector<Links> fixed_;
};

}  // namespace meguri::internal
