#include "salesmen/wedges.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "core/plane.hpp"
#include "improve/chained_lk.hpp"

namespace meguri::internal {
namespace {

constexpr int balancing_rounds = 4;

/// The cities by their angle at the depot, from a wide gap if there is one and else from anywhere.
std::vector<City> angular_order(const Instance& instance, const Fleet& fleet, Random& random) {
  const std::vector<Point> flat = flattened(instance.points());
  std::vector<std::pair<double, City>> angles;
  for (City city = 0; city < instance.size(); ++city) {
    const Point way = flat[city] - flat[fleet.depot];
    if (city != fleet.depot) angles.emplace_back(std::atan2(way.y, way.x), city);
  }
  std::ranges::sort(angles);
  // A few cities behind a depot at the rim must not hide the gap.
  const Position span = 1 + count(angles) / fleet.salesmen / 10;
  std::pair<double, Position> widest{1, random.below(count(angles))};
  for (Position at = 0; at < count(angles); ++at) {
    const double gap = angles[(at + span) % count(angles)].first - angles[at].first;
    widest = std::max(widest, {at + span < count(angles) ? gap : gap + 2 * std::numbers::pi,
                               (at + (span + 1) / 2) % count(angles)});
  }
  std::vector<City> order(angles.size());
  std::ranges::transform(angles, order.begin(), &std::pair<double, City>::second);
  std::rotate(order.begin(), order.begin() + widest.second, order.end());
  return order;
}

/// Puts the cities after the depot in a good order.
void shorten(const Instance& instance, Route& route, Random& random, const Deadline& deadline) {
  constexpr int candidates = 6;
  constexpr int depth = 6;
  const Instance wedge = instance.select(route);
  const SearchGraph graph(wedge, quadrant_neighbours(wedge, candidates, 1));
  ChainedLk search(graph, GreedyPaths(graph).build(0, random), depth);
  search.descend(deadline);
  route = reordered(route, search.tour());
}

}  // namespace

Solution wedge_routes(const Instance& instance, const Fleet& fleet, Random& random,
                      const Deadline& deadline) {
  const std::vector<City> order = angular_order(instance, fleet, random);
  std::vector<double> weights(order.size(), 1);  // Each city's part in the cost of its route.
  Solution best = assessed(instance, fleet, dealt_evenly(order, fleet));
  for (int round = 0; round < balancing_rounds; ++round) {
    double left = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<Route> routes;
    Position end = 0;
    for (int salesmen = fleet.salesmen; salesmen > 0; --salesmen) {
      if (deadline.passed()) return best;
      const Position first = end;
      double taken = weights[end++];
      while (count(order) - end >= salesmen &&
             (salesmen == 1 || taken + weights[end] / 2 < left / salesmen))
        taken += weights[end++];
      left -= taken;
      Route& route = routes.emplace_back(1, fleet.depot);
      route.insert(route.end(), order.begin() + first, order.begin() + end);
      shorten(instance, route, random, deadline);
      const double correction = (route_cost(instance, fleet, route) + 1) / taken;
      for (Position at = first; at < end; ++at) weights[at] *= correction;
    }
    Solution solution = assessed(instance, fleet, joined(routes));
    if (solution.score() < best.score()) best = std::move(solution);
  }
  return best;
}

}  // namespace meguri::internal
