#include "model/search_instance.hpp"

#include <utility>

#include "model/limits.hpp"

namespace meguri::internal {

SearchInstance::SearchInstance(Metric metric, std::vector<Point> points)
    : metric_(metric), fast_metric_(metric), size_(count(points)), points_(std::move(points)) {}

SearchInstance::SearchInstance(City size, std::vector<Length> weights, Direction direction)
    : metric_(Metric::matrix), direction_(direction), size_(size) {
  bool forbids = false;
  for (const Length weight : weights) {
    forbids = forbids || weight == no_edge;
    allowed_bound_ = std::max(allowed_bound_, weight == no_edge ? 0 : std::abs(weight));
  }
  if (forbids) {
    choose_forbidden_length();
    std::ranges::replace(weights, no_edge, forbidden_);
  }
  weights_ = Weights(std::move(weights));
}

SearchInstance::SearchInstance(ArcLists arcs, Direction direction)
    : metric_(Metric::matrix), direction_(direction), size_(arcs.cities()), arcs_(std::move(arcs)) {
  for (const Length length : arcs_.lengths())
    allowed_bound_ = std::max(allowed_bound_, std::abs(length));
  choose_forbidden_length();
}

// Routes have fewer than two edges for each city, and an open end adds two of at most four times
// the bound. Twice their greatest sum separates the tours by their number of forbidden edges.
void SearchInstance::choose_forbidden_length() {
  forbidden_ = 4 * (Length{size_} + 4) * (allowed_bound_ + 1);
}

Length SearchInstance::longest_allowed_edge(City size) {
  const double cities = size + 5.0;
  return static_cast<Length>(max_total_length / (4 * cities * cities)) - 1;
}

Length SearchInstance::listed_distance(City from, City to) const {
  const std::optional<ArcLists::Index> found = arcs_.find(from, to);
  return found ? arcs_.lengths()[*found] : from == to ? 0 : forbidden_;
}

void SearchInstance::set_open_end(City city, Length distance) {
  open_end_ = city;
  open_end_distance_ = distance;
  fast_metric_ = Metric::matrix;
}

void SearchInstance::add_open_end(Length distance) {
  set_open_end(size_++, distance);
  if (has_points()) {
    points_.push_back(points_[0]);
  } else if (is_sparse()) {
    std::vector<Arc> arcs = arcs_.all();
    for (City city = 0; city < open_end_; ++city)
      arcs.insert(arcs.end(), {{city, open_end_, distance}, {open_end_, city, distance}});
    arcs_ = ArcLists(size_, arcs);
  } else {
    std::vector<Length> wider(weight_index(size_, 0), distance);
    std::ranges::copy(weights(), wider.begin());
    weights_ = Weights(std::move(wider));
  }
  if (has_fixed_edges()) fixed_.push_back({no_city, no_city});
}

void SearchInstance::fix(Edge edge) {
  fixed_.resize(size_, {no_city, no_city});
  replace_link(fixed_[edge.a], no_city, edge.b);
  replace_link(fixed_[edge.b], no_city, edge.a);
}

std::vector<Edge> SearchInstance::fixed_edges() const {
  std::vector<Edge> edges;
  for (City city = 0; city < count(fixed_); ++city) {
    for (const City other : fixed_[city]) {
      if (other > city) edges.push_back({city, other});
    }
  }
  return edges;
}

SearchInstance SearchInstance::select(std::span<const City> cities) const {
  return select(cities, Deadline()).value();
}

std::optional<SearchInstance> SearchInstance::select(std::span<const City> cities,
                                                     const Deadline& deadline) const {
  std::optional<SearchInstance> part = select_distances(cities, deadline);
  const auto found = open_end_ == no_city ? cities.end() : std::ranges::find(cities, open_end_);
  if (part && found != cities.end())
    part->set_open_end(static_cast<City>(found - cities.begin()), open_end_distance_);
  return part;
}

std::optional<SearchInstance> SearchInstance::select_distances(std::span<const City> cities,
                                                               const Deadline& deadline) const {
  constexpr City rows_between_clock_checks = 32;
  if (has_points()) {
    std::vector<Point> points;
    points.reserve(cities.size());
    for (Position at = 0; at < count(cities); ++at) {
      prefetch_ahead(cities, at);
      points.push_back(points_[cities[at]]);
    }
    return SearchInstance(metric_, std::move(points));
  }
  if (is_sparse()) return select_arcs(cities);
  const City size = count(cities);
  std::vector<Length> weights;
  weights.reserve(is_directed() ? cities.size() * cities.size() : weight_index(size, 0));
  for (City row = 0; row < size; ++row) {
    if ((row + 1) % rows_between_clock_checks == 0 && deadline.poll_passed()) return std::nullopt;
    for (const City other : cities.first(is_directed() ? size : row + 1))
      weights.push_back(distance(cities[row], other));
  }
  return with_own_limits({size, std::move(weights), direction_});
}

SearchInstance SearchInstance::select_arcs(std::span<const City> cities) const {
  std::vector<City> index_of(size_, no_city);
  for (City at = 0; at < count(cities); ++at) index_of[cities[at]] = at;
  std::vector<Arc> arcs;
  for (City from = 0; from < count(cities); ++from) {
    for_each_edge(cities[from], [&](City to, Length length) {
      if (index_of[to] != no_city) arcs.push_back({from, index_of[to], length});
    });
  }
  return with_own_limits({ArcLists(count(cities), arcs), direction_});
}

/// A part must give a forbidden edge the same length as the whole does.
SearchInstance SearchInstance::with_own_limits(SearchInstance part) const {
  if (!has_forbidden_edges()) return part;
  part.allowed_bound_ = allowed_bound_;
  part.forbidden_ = forbidden_;
  return part;
}

}  // namespace meguri::internal
