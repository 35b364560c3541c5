#include "geometry/canonical_instance.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "geometry/curve_order.hpp"
#include "geometry/hops.hpp"
#include "geometry/twins.hpp"
#include "model/open_path.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// A matrix that forbids nearly all edges, as lists, which the searches can walk along.
std::optional<SearchInstance> as_lists_if_thin(const SearchInstance& matrix) {
  constexpr int fewest_weights_per_allowed = 10;
  const std::span<const Length> weights = matrix.weights();
  if (!matrix.has_forbidden_edges() || matrix.is_sparse()) return std::nullopt;
  const auto allowed = std::ssize(weights) - std::ranges::count(weights, matrix.forbidden_length());
  if (allowed * fewest_weights_per_allowed > std::ssize(weights)) return std::nullopt;
  std::vector<Arc> arcs;
  for (City from = 0; from < matrix.size(); ++from)
    matrix.for_each_edge(from, [&](City to, Length length) { arcs.push_back({from, to, length}); });
  SearchInstance lists(ArcLists(matrix.size(), arcs),
                       matrix.is_directed() ? Direction::directed : Direction::symmetric);
  for (const Edge& edge : matrix.fixed_edges()) lists.fix(edge);
  return lists;
}

}  // namespace

CanonicalInstance::CanonicalInstance(const SearchInstance& given, const Goal& goal,
                                     const std::vector<double>& visit_costs)
    : goal_(goal),
      original_size_(given.size()),
      base_(given.base()),
      fleet_{goal.salesmen, 0, goal.objective, goal.total_weight} {
  const std::optional<SearchInstance> lists = as_lists_if_thin(given);
  const SearchInstance& original = lists ? *lists : given;
  if (is_opened() && original.is_directed()) {
    renumber(with_city_between_ends(original, goal));
  } else if (is_opened()) {
    SearchInstance opened = original;
    add_open_end_for(opened, goal);
    renumber(opened);
  } else {
    renumber(original);
  }
  if (!fleet_.is_several()) return;
  fleet_.depot = spots_of_originals()[goal.start.value_or(0)];
  if (!visit_costs.empty()) {
    for (const City city : originals_) fleet_.visit_costs.push_back(visit_costs[city]);
  }
  fleet_.charge_visits(base_, instance_.size());
}

bool CanonicalInstance::can_merge(const SearchInstance& original, City city) const {
  return !fleet_.is_several() && city != original.open_end() && city != original_size_ &&
         original.fixed_links(city)[0] == no_city &&
         !(is_opened() && (city == goal_.start || city == goal_.end));
}

void CanonicalInstance::renumber(const SearchInstance& original) {
  starts_spot_.assign(original.size(), true);
  if (original.has_points()) {
    number_along_curve(original);
  } else if (original.is_estimated()) {
    number_by_address(original);
  } else if (original.is_sparse()) {
    originals_ = breadth_first_order(original.arcs());
    select_spots(original);
  } else {
    merge_twins(original);
  }
  if (instance_.has_fixed_edges() ||
      (!original.has_fixed_edges() && original.open_end() == no_city))
    return;
  const std::vector<City> spot_of = spots_of_originals();
  if (original.open_end() != no_city)
    instance_.set_open_end(spot_of[original.open_end()], original.open_end_distance());
  for (const auto& [a, b] : original.fixed_edges()) instance_.fix({spot_of[a], spot_of[b]});
}

void CanonicalInstance::number_along_curve(const SearchInstance& original) {
  CurveOrder order = curve_order(original.points());
  originals_ = std::move(order.cities);
  std::vector<Point>& spots = order.points;
  City size = 1;
  for (Position at = 1; at < count(originals_); ++at) {
    if (spots[at] == spots[size - 1] && can_merge(original, originals_[at]) &&
        can_merge(original, originals_[at - 1])) {
      starts_spot_[at] = false;
    } else {
      spots[size++] = spots[at];
    }
  }
  spots.resize(size);
  instance_ = SearchInstance(original.metric(), std::move(spots));
}

void CanonicalInstance::number_by_address(const SearchInstance& original) {
  const auto key = [&](City city) {
    return std::pair(original.address(city), can_merge(original, city));
  };
  originals_ = identity_tour(original.size());
  std::ranges::stable_sort(originals_, {}, key);
  for (Position at = 1; at < count(originals_); ++at)
    starts_spot_[at] = key(originals_[at - 1]) != std::pair(original.address(originals_[at]), true);
  select_spots(original);
}

void CanonicalInstance::merge_twins(const SearchInstance& original) {
  std::vector<bool> is_mergeable(original.size());
  for (City city = 0; city < original.size(); ++city)
    is_mergeable[city] = can_merge(original, city);
  const std::vector<City> first_twin = find_twins(original, is_mergeable);
  originals_ = identity_tour(original.size());
  if (first_twin == originals_) {
    instance_ = original;
    return;
  }
  std::ranges::stable_sort(originals_, {}, [&](City city) { return first_twin[city]; });
  for (Position at = 1; at < count(originals_); ++at) {
    starts_spot_[at] = first_twin[originals_[at]] == originals_[at];
    if (!starts_spot_[at]) between_twins_ += original.distance(originals_[at - 1], originals_[at]);
  }
  select_spots(original);
  if (instance_.size() == 1) between_twins_ += original.distance(0, 1);
}

void CanonicalInstance::select_spots(const SearchInstance& original) {
  std::vector<City> firsts;
  for (Position at = 0; at < count(originals_); ++at) {
    if (starts_spot_[at]) firsts.push_back(originals_[at]);
  }
  instance_ = original.select(firsts);
}

Tour CanonicalInstance::expand(const Tour& tour) const {
  std::vector<Position> starts;
  starts.reserve(tour.size() + 1);
  for (Position at = 0; at < count(originals_); ++at) {
    if (starts_spot_[at]) starts.push_back(at);
  }
  starts.push_back(count(originals_));
  Tour expanded;
  expanded.reserve(originals_.size());
  for (const City spot : tour) {
    for (Position at = starts[spot]; at < starts[spot + 1]; ++at)
      expanded.push_back(originals_[at]);
  }
  if (!is_opened()) {
    start_at(expanded, goal_.start.value_or(0));
    return expanded;
  }
  start_at(expanded, original_size_);
  expanded.erase(expanded.begin());
  if (!instance_.is_directed() && (expanded.back() == goal_.start || expanded.front() == goal_.end))
    std::ranges::reverse(expanded);
  return expanded;
}

std::vector<City> CanonicalInstance::spots_of_originals() const {
  std::vector<City> spot_of(originals_.size());
  City spot = no_city;
  for (Position at = 0; at < count(originals_); ++at) {
    spot_of[originals_[at]] = spot += starts_spot_[at] ? 1 : 0;
  }
  return spot_of;
}

Tour CanonicalInstance::reduce(const Tour& original) const {
  const std::vector<City> spot_of = spots_of_originals();
  std::vector<bool> visited(instance_.size());
  Tour tour;
  for (const City city : original) {
    if (!visited[spot_of[city]]) tour.push_back(spot_of[city]);
    visited[spot_of[city]] = !fleet_.is_several();
  }
  if (is_opened()) tour.push_back(spot_of[original_size_]);
  return tour;
}

SearchInstance CanonicalInstance::unmerged() const {
  std::vector<City> spots;
  std::vector<City> first_of_spot;
  for (Position at = 0; at < count(originals_); ++at) {
    if (starts_spot_[at]) first_of_spot.push_back(at);
    spots.push_back(count(first_of_spot) - 1);
  }
  SearchInstance whole = instance_.select(spots);
  for (const auto& [a, b] : instance_.fixed_edges())
    whole.fix({first_of_spot[a], first_of_spot[b]});
  return whole;
}

Length CanonicalInstance::expansion_cost() const {
  const Length edges = Length{original_size_} + fleet_.salesmen - (goal_.is_open ? 2 : 1);
  return base_ * edges - 2 * instance_.open_end_distance() + cost_within_spots();
}

/// TSPLIB's spherical metrics charge for an edge between cities on one spot.
Length CanonicalInstance::cost_within_spots() const {
  const City extra_cities = count(originals_) - instance_.size();
  if (extra_cities == 0 || !instance_.has_points()) return between_twins_;
  // A tour of one spot has no edge of its own to close it.
  return measure(instance_.metric(), {}, {}) * (extra_cities + (instance_.size() == 1 ? 1 : 0));
}

Amount CanonicalInstance::objective_offset() const {
  if (fleet_.objective == Objective::total) return static_cast<Amount>(expansion_cost());
  return fleet_.objective_of(std::vector<double>(fleet_.salesmen, static_cast<double>(base_)));
}

}  // namespace meguri::internal
