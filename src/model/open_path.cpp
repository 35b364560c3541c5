#include "model/open_path.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// The distance to the open end does not change which path is shortest, but searches do best if it
/// is a few typical edges. A typical edge here is the median nearest-neighbour distance of a
/// sample.
Length choose_open_end_distance(const SearchInstance& instance) {
  constexpr City samples = 15;
  constexpr Length edges = 4;
  std::vector<Length> nearest;
  for (City city = 0; city < instance.size(); city += 1 + instance.size() / samples) {
    Length least = std::numeric_limits<Length>::max();
    for (City other = 0; other < instance.size(); ++other) {
      const Length distance = other == city ? 0 : instance.distance(city, other);
      if (distance > 0 && distance != instance.forbidden_length())
        least = std::min(least, distance);
    }
    if (least < std::numeric_limits<Length>::max()) nearest.push_back(least);
  }
  std::ranges::sort(nearest);
  const Length distance = nearest.empty() ? 0 : edges * nearest[nearest.size() / 2];
  // Costs have no room above their highest: a tour with longer edges could pass for forbidden.
  return instance.has_points() ? distance : std::min(distance, instance.allowed_bound());
}

City farthest_from(const SearchInstance& instance, City from) {
  const std::vector<Point>& points = instance.points();
  const auto distance = [&](const Point& point) { return squared_distance(point, points[from]); };
  return static_cast<City>(std::ranges::max_element(points, {}, distance) - points.begin());
}

}  // namespace

void add_open_end_for(SearchInstance& instance, const Goal& goal) {
  instance.add_open_end(choose_open_end_distance(instance));
  if (goal.start) instance.fix({instance.open_end(), *goal.start});
  if (goal.end && goal.end != goal.start) instance.fix({instance.open_end(), *goal.end});
}

SearchInstance with_city_between_ends(const SearchInstance& instance, const Goal& goal) {
  const City added = instance.size();
  std::vector<Arc> arcs;
  for (City city = 0; city < added; ++city) {
    if (goal.start.value_or(city) == city) arcs.push_back({added, city, 0});
    if (goal.end.value_or(city) == city) arcs.push_back({city, added, 0});
  }
  if (instance.is_sparse()) {
    SearchInstance wider = instance;
    wider.add_city(std::move(arcs));
    return wider;
  }
  const std::size_t size = added + 1;
  std::vector<Length> weights(size * size, SearchInstance::no_edge);
  for (City from = 0; from <= added; ++from) weights[from * size + from] = 0;
  for (City from = 0; from < added; ++from)
    instance.for_each_edge(from,
                           [&](City to, Length length) { weights[from * size + to] = length; });
  for (const auto& [from, to, length] : arcs) weights[from * size + to] = length;
  return {added + 1, std::move(weights), Direction::directed};
}

Tour with_open_end_placed(const SearchInstance& instance, Tour tour) {
  if (instance.open_end() == no_city || instance.size() < 4) return tour;
  const Links ends = instance.fixed_links(instance.open_end());
  Tour rest = tour;
  std::erase_if(rest,
                [&](City city) { return city == instance.open_end() || has_link(ends, city); });
  const auto reach = [&](City end, City city) {
    return end == no_city ? 0 : instance.distance(end, city);
  };
  std::tuple<Length, Position, int> best{std::numeric_limits<Length>::max(), 0, 0};
  for (Position at = 0; at < count(rest); ++at) {
    const City last = rest[at > 0 ? at - 1 : count(rest) - 1];
    if (instance.is_fixed(last, rest[at])) continue;
    for (const int side : {0, 1}) {
      const Length cost = reach(ends[side], rest[at]) + reach(ends[1 - side], last) -
                          instance.distance(last, rest[at]);
      best = std::min(best, {cost, at, side});
    }
  }
  const auto [cost, first, side] = best;
  std::rotate(rest.begin(), rest.begin() + first, rest.end());
  for (const City city : {ends[1 - side], instance.open_end(), ends[side]}) {
    if (city != no_city) rest.push_back(city);
  }
  return missing_fixed_edge(instance, rest) ? tour : rest;
}

Edge likely_ends(const SearchInstance& instance) {
  const Links chosen = instance.fixed_links(instance.open_end());
  const City first = chosen[0] != no_city ? chosen[0] : farthest_from(instance, 0);
  return {first, chosen[1] != no_city ? chosen[1] : farthest_from(instance, first)};
}

}  // namespace meguri::internal
