#include "salesmen/first_routes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "geometry/plane.hpp"

namespace meguri::internal {
namespace {

constexpr int balancing_passes = 4;
constexpr GreedyLkOptions wedge_search{.candidates = 6, .per_quadrant = 1, .depth = 6};

/// Returns the cities sorted by their angle at the depot. The order begins at the widest gap
/// between angles, or at random if no gap is wide.
std::vector<City> angular_order(const SearchInstance& instance, const Fleet& fleet,
                                Random& random) {
  const std::vector<Point> flat = flattened(instance.points());
  std::vector<std::pair<double, City>> angles;
  for (City city = 0; city < instance.size(); ++city) {
    const Point way = flat[city] - flat[fleet.depot];
    if (city != fleet.depot) angles.emplace_back(std::atan2(way.y, way.x), city);
  }
  std::ranges::sort(angles);
  // Gaps are measured across `span` cities, so that a few cities behind a depot at the rim of the
  // instance do not hide the gap.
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

}  // namespace

Solution wedge_routes(const SearchInstance& instance, const Fleet& fleet, Random& random,
                      const Deadline& deadline) {
  const std::vector<City> order = angular_order(instance, fleet, random);
  // Each city's estimated contribution to the cost of its route, corrected after every pass.
  std::vector<double> weights(order.size(), 1);
  Solution best = with_objective(instance, fleet, split_evenly(order, fleet));
  for (int pass = 0; pass < balancing_passes; ++pass) {
    double left = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<Route> routes;
    Position end = 0;
    for (int salesmen = fleet.salesmen; salesmen > 0; --salesmen) {
      if (deadline.poll_passed()) return best;
      const Position first = end;
      double taken = weights[end++];
      while (count(order) - end >= salesmen &&
             (salesmen == 1 || taken + weights[end] / 2 < left / salesmen))
        taken += weights[end++];
      left -= taken;
      Route& route = routes.emplace_back(1, fleet.depot);
      route.insert(route.end(), order.begin() + first, order.begin() + end);
      route =
          reordered(route, greedy_lk_tour(instance.select(route), wedge_search, random, deadline));
      const double correction = (route_cost(instance, fleet, route) + 1) / taken;
      for (Position at = first; at < end; ++at) weights[at] *= correction;
    }
    Solution solution = with_objective(instance, fleet, concatenated(routes));
    if (solution.score() < best.score()) best = std::move(solution);
  }
  return best;
}

}  // namespace meguri::internal
