#include "model/search_instance.hpp"

#include <iterator>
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

SearchInstance::SearchInstance(City size, Weights square, Length bound)
    : metric_(Metric::matrix),
      direction_(Direction::directed),
      size_(size),
      allowed_bound_(bound),
      weights_(std::move(square)) {}

SearchInstance::SearchInstance(ArcLists arcs, Direction direction)
    : metric_(Metric::matrix), direction_(direction), size_(arcs.cities()), arcs_(std::move(arcs)) {
  for (const Length length : arcs_.lengths())
    allowed_bound_ = std::max(allowed_bound_, std::abs(length));
  choose_forbidden_length();
}

SearchInstance::SearchInstance(std::shared_ptr<PathTable> paths, std::vector<Doors> doors,
                               Direction direction)
    : metric_(Metric::matrix),
      direction_(direction),
      size_(count(doors)),
      allowed_bound_(paths->longest),
      paths_(std::move(paths)),
      doors_(std::move(doors)) {
  list_paths({});
}

/// Sets the arcs to these and the table's. Of many cities at one address, only the first few have
/// arcs to and from others: enough for a path's two ends, and for one that stands for the rest.
void SearchInstance::list_paths(std::vector<Arc> arcs) {
  constexpr int most_at_address = 3;
  std::vector<City> first_at(paths_->listed.cities(), no_city);
  std::vector<City> next_at_same(size_, no_city);
  for (City city = size_ - 1; city >= 0; --city) {
    if (doors_[city].entrance != no_city)
      next_at_same[city] = std::exchange(first_at[doors_[city].entrance], city);
  }
  std::vector<int> rank_at_address(size_);
  for (City from = 0; from < size_; ++from) {
    if (next_at_same[from] != no_city)
      rank_at_address[next_at_same[from]] = rank_at_address[from] + 1;
    if (address(from) == no_city) continue;
    const auto join = [&](City to, Length length) {
      for (int left = most_at_address; left > 0 && to != no_city; --left, to = next_at_same[to]) {
        arcs.push_back({from, to, length});
        if (!is_directed() && rank_at_address[from] > 0) arcs.push_back({to, from, length});
      }
    };
    join(first_at[address(from)], 0);
    const bool stays = doors_[from].entrance == address(from);
    if (stays) join(next_at_same[from], 0);
    if (stays && rank_at_address[from] >= most_at_address) continue;
    const Length* length = paths_->listed.lengths(address(from)).data();
    for (const Address to : paths_->listed.heads(address(from))) join(first_at[to], *length++);
  }
  arcs_ = ArcLists(size_, arcs);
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
  if (is_estimated() && from != to && (doors_[from].exit | doors_[to].entrance) >= 0)
    return paths_->length(doors_[from].exit, doors_[to].entrance);
  const std::optional<ArcLists::Index> found = arcs_.find(from, to);
  return found ? arcs_.lengths()[*found] : from == to ? 0 : forbidden_;
}

void SearchInstance::set_open_end(City city, Length distance) {
  open_end_ = city;
  open_end_distance_ = distance;
  fast_metric_ = Metric::matrix;
}

void SearchInstance::add_city(std::vector<Arc> arcs) {
  if (is_estimated()) doors_.emplace_back();
  const bool lacks_edges = count(arcs) < 2 * size_++;
  if (lacks_edges) choose_forbidden_length();
  std::ranges::copy(arcs_.all(), std::back_inserter(arcs));
  arcs_ = ArcLists(size_, arcs);
}

void SearchInstance::add_open_end(Length distance) {
  set_open_end(size_, distance);
  if (has_points()) {
    points_.push_back(points_[0]);
  } else if (is_sparse()) {
    std::vector<Arc> arcs;
    for (City city = 0; city < open_end_; ++city)
      arcs.insert(arcs.end(), {{city, open_end_, distance}, {open_end_, city, distance}});
    add_city(std::move(arcs));
  } else {
    std::vector<Length> wider(weight_index(size_ + 1, 0), distance);
    std::ranges::copy(weights(), wider.begin());
    weights_ = Weights(std::move(wider));
  }
  size_ = open_end_ + 1;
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
  return with_open_end(select(cities, cities, deadline), cities);
}

SearchInstance SearchInstance::select_as_matrix(std::span<const City> cities) const {
  return with_open_end(select_matrix(cities, cities, Deadline()), cities).value();
}

std::optional<SearchInstance> SearchInstance::with_open_end(std::optional<SearchInstance> part,
                                                            std::span<const City> cities) const {
  const auto found = open_end_ == no_city ? cities.end() : std::ranges::find(cities, open_end_);
  if (part && found != cities.end())
    part->set_open_end(static_cast<City>(found - cities.begin()), open_end_distance_);
  return part;
}

std::optional<SearchInstance> SearchInstance::select(std::span<const City> entrances,
                                                     std::span<const City> exits,
                                                     const Deadline& deadline) const {
  const City size = count(exits);
  if (has_points()) {
    std::vector<Point> points;
    points.reserve(size);
    for (Position at = 0; at < size; ++at) {
      prefetch_ahead(exits, at);
      points.push_back(points_[exits[at]]);
    }
    return SearchInstance(metric_, std::move(points));
  }
  if (is_sparse()) return select_arcs(entrances, exits);
  return select_matrix(entrances, exits, deadline);
}

std::optional<SearchInstance> SearchInstance::select_matrix(std::span<const City> entrances,
                                                            std::span<const City> exits,
                                                            const Deadline& deadline) const {
  constexpr City rows_between_clock_checks = 32;
  const City size = count(exits);
  std::vector<Length> weights;
  weights.reserve(is_directed() ? exits.size() * exits.size() : weight_index(size, 0));
  for (City row = 0; row < size; ++row) {
    if ((row + 1) % rows_between_clock_checks == 0 && deadline.poll_passed()) return std::nullopt;
    const std::span<const City> columns = entrances.first(is_directed() ? size : row + 1);
    weights.resize(weights.size() + columns.size());
    const std::span<Length> own = std::span(weights).last(columns.size());
    if (is_directed() && !is_sparse()) {
      const Length* const all = &weights_.values()[square_index(exits[row], 0)];
      std::ranges::transform(columns, own.begin(), [all](City to) { return all[to]; });
    } else {
      std::ranges::transform(columns, own.begin(),
                             [&](City to) { return distance(exits[row], to); });
    }
    own[row] = 0;
  }
  if (is_directed()) return with_own_limits({size, Weights(std::move(weights)), allowed_bound_});
  return with_own_limits({size, std::move(weights), direction_});
}

SearchInstance SearchInstance::select_arcs(std::span<const City> entrances,
                                           std::span<const City> exits) const {
  std::vector<City> index_of(size_, no_city);
  for (City at = 0; at < count(entrances); ++at) index_of[entrances[at]] = at;
  std::vector<Arc> arcs;
  for (City from = 0; from < count(exits); ++from) {
    for_each_edge(exits[from], [&](City to, Length length) {
      const bool is_in_table = is_estimated() && (address(exits[from]) | doors_[to].entrance) >= 0;
      if (index_of[to] != no_city && !is_in_table) arcs.push_back({from, index_of[to], length});
    });
  }
  if (!is_estimated()) return with_own_limits({ArcLists(count(exits), arcs), direction_});
  SearchInstance part;
  part.metric_ = Metric::matrix;
  part.direction_ = direction_;
  part.size_ = count(exits);
  part.allowed_bound_ = allowed_bound_;
  part.forbidden_ = forbidden_;
  part.paths_ = paths_;
  for (City at = 0; at < part.size_; ++at)
    part.doors_.push_back({doors_[entrances[at]].entrance, address(exits[at])});
  part.list_paths(std::move(arcs));
  return part;
}

/// A part must give a forbidden edge the same length as the whole does.
SearchInstance SearchInstance::with_own_limits(SearchInstance part) const {
  if (!has_forbidden_edges()) return part;
  part.allowed_bound_ = allowed_bound_;
  part.forbidden_ = forbidden_;
  return part;
}

}  // namespace meguri::internal
