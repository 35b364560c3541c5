#include "salesmen/first_routes.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/tour.hpp"
#include "salesmen/route_bound.hpp"

namespace meguri::internal {
namespace {

/// Returns the positions at which routes begin if each takes as many cities as it can without
/// costing more than `limit`.
std::vector<Position> fewest_routes(const SearchInstance& instance, const Fleet& fleet,
                                    const Tour& tour, double limit) {
  const auto distance = [&](City a, City b) {
    return static_cast<double>(instance.distance(a, b));
  };
  std::vector<Position> starts;
  double cost = 0;
  for (Position at = 1; at < count(tour); ++at) {
    const double way_home = distance(tour[at], fleet.depot);
    cost += distance(tour[at - 1], tour[at]) + fleet.visit_cost(tour[at]);
    if (at > 1 && cost + way_home <= limit) continue;
    starts.push_back(at);
    cost = distance(fleet.depot, tour[at]) + fleet.visit_cost(tour[at]);
  }
  return starts;
}

/// Bisects for the lowest limit on a route's cost for which the fleet has enough salesmen.
double lowest_limit(const SearchInstance& instance, const Fleet& fleet, const Tour& tour,
                    const Deadline& deadline) {
  constexpr int halvings = 36;
  double low = farthest_round_trip(instance, fleet);
  double high = 2 * std::abs(route_cost(instance, fleet, tour)) + low;
  for (int left = halvings; left > 0 && !deadline.poll_passed(); --left) {
    const double middle = (low + high) / 2;
    (count(fewest_routes(instance, fleet, tour, middle)) <= fleet.salesmen ? high : low) = middle;
  }
  return high;
}

/// Returns the positions at which routes begin, with the fewest forbidden edges. Where that leaves
/// a choice, the routes have about equally many cities.
std::vector<Position> starts_by_allowed_edges(const SearchInstance& instance, const Fleet& fleet,
                                              const Tour& tour) {
  const auto forbidden = [&](City from, City to) {
    return instance.is_forbidden(from, to) ? 1 : 0;
  };
  // A cut adds from -1 to 2 forbidden edges.
  std::array<std::vector<Position>, 4> cuts_by_harm;
  for (Position at = 2; at < count(tour); ++at) {
    cuts_by_harm[1 + forbidden(tour[at - 1], fleet.depot) + forbidden(fleet.depot, tour[at]) -
                 forbidden(tour[at - 1], tour[at])]
        .push_back(at);
  }
  std::vector<Position> starts{1};
  for (const std::vector<Position>& cuts : cuts_by_harm) {
    const int wanted = std::min(count(cuts), fleet.salesmen - count(starts));
    auto first = cuts.begin();
    for (int cut = 1; cut <= wanted; ++cut) {
      const std::int64_t even = std::int64_t{count(tour)} * cut / (wanted + 1);
      first = std::lower_bound(first, cuts.end() - (wanted - cut) - 1, even);
      starts.push_back(*first++);
    }
  }
  return starts;
}

}  // namespace

Tour split_tour(const SearchInstance& instance, const Fleet& fleet, Tour tour,
                const Deadline& deadline) {
  start_at(tour, fleet.depot);
  std::vector<Position> starts{1};
  if (fleet.objective != Objective::total && instance.has_forbidden_edges()) {
    starts = starts_by_allowed_edges(instance, fleet, tour);
  } else if (fleet.objective != Objective::total) {
    const double limit = lowest_limit(instance, fleet, tour, deadline);
    if (deadline.poll_passed()) return split_evenly(std::move(tour), fleet);
    starts = fewest_routes(instance, fleet, tour, limit);
  }
  starts.resize(std::min(count(starts), fleet.salesmen));
  std::vector<bool> is_start(tour.size());
  for (const Position at : starts) is_start[at] = true;
  // If some salesmen still have no route, cut again wherever that adds the least length.
  std::vector<std::pair<Length, Position>> cuts;
  for (Position at = 2; at < count(tour); ++at) {
    if (is_start[at]) continue;
    cuts.emplace_back(instance.distance(tour[at - 1], fleet.depot) +
                          instance.distance(fleet.depot, tour[at]) -
                          instance.distance(tour[at - 1], tour[at]),
                      at);
  }
  const int idle = fleet.salesmen - count(starts);
  std::ranges::nth_element(cuts, cuts.begin() + idle);
  for (const auto& [added, at] : std::span(cuts).first(idle)) is_start[at] = true;
  Tour routes;
  for (Position at = 1; at < count(tour); ++at) {
    if (is_start[at]) routes.push_back(fleet.depot);
    routes.push_back(tour[at]);
  }
  return routes;
}

}  // namespace meguri::internal
