#include "salesmen/route_bound.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "geometry/hops.hpp"

namespace meguri::internal {
namespace {

using Distances = std::optional<std::vector<Length>>;

/// Dijkstra's algorithm from `source`. `for_each_edge` is like that of a SearchInstance.
template <class ForEachEdge>
Distances shortest_paths(City cities, City source, ForEachEdge for_each_edge,
                         const Deadline& deadline) {
  constexpr City cities_between_clock_checks = 64;
  using Entry = std::pair<Length, City>;
  std::vector<Length> distances(cities, SearchInstance::no_edge);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(distances[source] = 0, source);
  City reached = 0;
  for (bool is_negative = false; !queue.empty();) {
    const Entry nearest = queue.top();
    queue.pop();
    if (nearest.first > distances[nearest.second]) continue;
    for_each_edge(nearest.second, [&](City to, Length length) {
      is_negative = is_negative || length < 0;
      if (nearest.first + length < distances[to])
        queue.emplace(distances[to] = nearest.first + length, to);
    });
    if (is_negative || (++reached % cities_between_clock_checks == 0 && deadline.poll_passed()))
      return std::nullopt;
  }
  return reached == cities ? Distances(std::move(distances)) : std::nullopt;
}

Distances ways_from(const SearchInstance& instance, City source, const Deadline& deadline) {
  const auto leaving = [&](City from, auto visit) { instance.for_each_edge(from, visit); };
  return shortest_paths(instance.size(), source, leaving, deadline);
}

Distances ways_to(const SearchInstance& instance, City goal, const Deadline& deadline) {
  if (instance.is_sparse())
    return ways_from({reversed_arcs(instance.arcs()), Direction::directed}, goal, deadline);
  const auto arriving = [&](City to, auto visit) {
    for (City from = 0; from < instance.size(); ++from) {
      if (!instance.is_forbidden(from, to)) visit(from, instance.distance(from, to));
    }
  };
  return shortest_paths(instance.size(), goal, arriving, deadline);
}

}  // namespace

double farthest_round_trip(const SearchInstance& instance, const Fleet& fleet) {
  double most = -infinity;
  for (City city = 0; city < instance.size(); ++city) {
    if (city != fleet.depot)
      most = std::max(most, route_cost(instance, fleet, {fleet.depot, city}));
  }
  return most;
}

double highest_route_bound(const SearchInstance& instance, const Fleet& fleet,
                           const Deadline& deadline) {
  if (instance.has_points() || instance.is_estimated()) return farthest_round_trip(instance, fleet);
  if (std::ranges::any_of(fleet.visit_costs, [](double cost) { return cost < 0; }))
    return -infinity;
  const Distances out = ways_from(instance, fleet.depot, deadline);
  const Distances back =
      out && instance.is_directed() ? ways_to(instance, fleet.depot, deadline) : out;
  if (!out || !back) return -infinity;
  double most = -infinity;
  for (City city = 0; city < instance.size(); ++city)
    most =
        std::max(most, static_cast<double>((*out)[city] + (*back)[city]) + fleet.visit_cost(city));
  return most;
}

}  // namespace meguri::internal
