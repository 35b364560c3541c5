#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "model/arc_lists.hpp"
#include "model/metric.hpp"
#include "model/path_table.hpp"
#include "model/point.hpp"
#include "model/types.hpp"
#include "model/weights.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

enum class Direction : std::uint8_t { symmetric, directed };

/// What a search works on: cities numbered from 0, the integer distances between them, and the
/// edges that every tour must keep. Names, ids and units are in Problem.
///
/// Distances come from points, a matrix, lists of arcs or a table of paths. Without points they may
/// be negative, directed or forbidden. A forbidden edge is so long that of two tours the one with
/// fewer such edges is always the shorter. If the instance is directed or forbids any edge, no
/// allowed length may be further from 0 than `longest_allowed_edge`. A directed instance has no
/// fixed edges and no open end.
class SearchInstance {
 public:
  /// Marks a forbidden edge among the weights that a constructor takes.
  static constexpr Length no_edge = std::numeric_limits<Length>::max();
  /// The limit on allowed lengths beside forbidden ones, with room for paths and several salesmen.
  static Length longest_allowed_edge(City size);

  SearchInstance() = default;
  SearchInstance(Metric metric, std::vector<Point> points);
  /// `weights` is a matrix, row by row: if symmetric, the lower triangle with its diagonal (see
  /// `weight_index`), and else the square, with a row for each city that is left. The diagonal is
  /// 0.
  SearchInstance(City size, std::vector<Length> weights,
                 Direction direction = Direction::symmetric);
  /// The same for a square without forbidden edges, in which no weight is further from 0 than
  /// `bound`.
  SearchInstance(City size, Weights square, Length bound);
  /// Every pair that is not listed is forbidden. A symmetric instance lists each edge both ways.
  SearchInstance(ArcLists arcs, Direction direction);
  /// Its `arcs()` are the paths that the table lists, and no pair is forbidden. The table must not
  /// change any more.
  SearchInstance(std::shared_ptr<PathTable> paths, std::vector<Doors> doors, Direction direction);

  static std::size_t weight_index(City a, City b) {
    const auto row = static_cast<std::size_t>(std::max(a, b));
    return row * (row + 1) / 2 + static_cast<std::size_t>(std::min(a, b));
  }

  City size() const { return size_; }
  Metric metric() const { return metric_; }
  bool has_points() const { return metric_ != Metric::matrix; }
  const std::vector<Point>& points() const { return points_; }
  bool is_directed() const { return direction_ == Direction::directed; }
  /// Whether the edges are `arcs()`. Otherwise distances come from `points()` or are `weights()`.
  bool is_sparse() const { return arcs_.cities() > 0; }
  const ArcLists& arcs() const { return arcs_; }
  /// Whether it is sparse, but has distances between the other pairs too. They may be too high.
  bool is_estimated() const { return !doors_.empty(); }
  /// If `is_estimated`: the address at which the city is left. An open end has `no_city`.
  Address address(City city) const { return doors_[city].exit; }
  /// If `is_estimated`: a path from the city that is shorter than this has its true length.
  Length horizon(City city) const {
    return address(city) == no_city ? allowed_bound() : paths_->horizons[address(city)];
  }
  /// What every distance leaves out. A part of the instance does not know it.
  Length base() const { return base_; }
  void set_base(Length base) { base_ = base; }
  std::span<const Length> weights() const { return weights_.values(); }
  /// For sending a matrix apart from the rest of its instance.
  const Weights& stored_weights() const { return weights_; }
  void store_weights(Weights weights) { weights_ = std::move(weights); }
  /// Without points: no allowed distance has a larger absolute value.
  Length allowed_bound() const { return std::max(allowed_bound_, open_end_distance_); }
  /// Without points: no distance has a larger absolute value.
  Length weight_bound() const { return has_forbidden_edges() ? forbidden_ : allowed_bound(); }

  bool has_forbidden_edges() const { return forbidden_ != no_edge; }
  /// The distance of every forbidden edge, or `no_edge` if there is none.
  Length forbidden_length() const { return forbidden_; }
  bool is_forbidden(City from, City to) const { return distance(from, to) == forbidden_; }
  /// Whether a tour of this length uses a forbidden edge.
  bool is_forbidden_length(Length length) const { return length > forbidden_ / 2; }

  /// From `a` to `b`. These branches are predicted perfectly within a run, so the searches need not
  /// be compiled once for each metric.
  Length distance(City a, City b) const {
    if (fast_metric_ == Metric::rounded) return nearest_integer(euclidean(points_[a], points_[b]));
    if (fast_metric_ == Metric::ceiling) return round_up(euclidean(points_[a], points_[b]));
    if (a == open_end_ || b == open_end_) return open_end_distance_;
    if (has_points()) return measure(metric_, points_[a], points_[b]);
    if (weights().empty()) return listed_distance(a, b);
    return weights()[is_directed() ? square_index(a, b) : weight_index(a, b)];
  }

  /// Calls `visit(to, distance)` for each allowed edge that leaves `from`, in the order of `to`.
  /// This takes time for each city of the instance, unless it is sparse; then only arcs count.
  template <class Visit>
  void for_each_edge(City from, Visit visit) const {
    if (is_sparse()) {
      const Length* length = arcs_.lengths(from).data();
      for (const City to : arcs_.heads(from)) visit(to, *length++);
      return;
    }
    const auto visit_allowed = [&, forbidden = forbidden_](Slice heads, auto length_to) {
      for (City to = heads.first; to < heads.end; ++to) {
        if (const Length length = length_to(to); length != forbidden) visit(to, length);
      }
    };
    for (const Slice heads : {Slice{0, from}, Slice{from + 1, size_}}) {
      if (is_directed()) {
        visit_allowed(heads,
                      [row = &weights()[square_index(from, 0)]](City to) { return row[to]; });
      } else {
        visit_allowed(heads, [&](City to) { return distance(from, to); });
      }
    }
  }

  /// Prefetches a point that a loop over `cities`, now at index `at`, will need soon.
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

  /// Gives a sparse instance a new last city, whose only edges are these.
  void add_city(std::vector<Arc> arcs);

  /// Makes the edge fixed. Each of its cities must have fewer than two fixed edges so far.
  void fix(Edge edge);
  bool has_fixed_edges() const { return !fixed_.empty(); }
  bool is_fixed(City a, City b) const { return has_fixed_edges() && has_link(fixed_[a], b); }
  /// The cities that fixed edges join to `city`, followed by `no_city` for those that are missing.
  Links fixed_links(City city) const {
    return has_fixed_edges() ? fixed_[city] : Links{no_city, no_city};
  }
  std::vector<Edge> fixed_edges() const;

  /// The instance whose city i is `cities[i]`, without fixed edges.
  SearchInstance select(std::span<const City> cities) const;
  /// As above, but nothing if the deadline passes while a matrix is copied.
  std::optional<SearchInstance> select(std::span<const City> cities,
                                       const Deadline& deadline) const;
  /// As above, but a matrix even if this is sparse.
  SearchInstance select_as_matrix(std::span<const City> cities) const;
  /// The directed instance whose city i is entered like `entrances[i]` and left like `exits[i]`.
  std::optional<SearchInstance> select(std::span<const City> entrances, std::span<const City> exits,
                                       const Deadline& deadline) const;

  /// The members, for sending the instance to another rank. Large arrays come last, so that a
  /// message need not grow again after them.
  auto fields() {
    return std::tie(metric_, fast_metric_, direction_, size_, open_end_, open_end_distance_,
                    allowed_bound_, forbidden_, base_, fixed_, doors_, *paths_, arcs_, points_,
                    weights_);
  }

 private:
  std::size_t square_index(City from, City to) const {
    return static_cast<std::size_t>(from) * static_cast<std::size_t>(size_) +
           static_cast<std::size_t>(to);
  }
  Length listed_distance(City from, City to) const;
  void choose_forbidden_length();
  SearchInstance with_own_limits(SearchInstance part) const;
  SearchInstance select_arcs(std::span<const City> entrances, std::span<const City> exits) const;
  std::optional<SearchInstance> select_matrix(std::span<const City> entrances,
                                              std::span<const City> exits,
                                              const Deadline& deadline) const;
  std::optional<SearchInstance> with_open_end(std::optional<SearchInstance> part,
                                              std::span<const City> cities) const;
  void list_paths(std::vector<Arc> arcs);

  Metric metric_ = Metric::rounded;
  // Selects a fast branch in `distance`. With an open end it is `matrix`, which has none.
  Metric fast_metric_ = Metric::matrix;
  Direction direction_ = Direction::symmetric;
  City size_ = 0;
  City open_end_ = no_city;
  Length open_end_distance_ = 0;
  Length allowed_bound_ = 0;
  Length forbidden_ = no_edge;
  Length base_ = 0;
  ArcLists arcs_;
  std::shared_ptr<PathTable> paths_ = std::make_shared<PathTable>();
  std::vector<Doors> doors_;
  std::vector<Point> points_;
  Weights weights_;
  std::vector<Links> fixed_;
};

}  // namespace meguri::internal
