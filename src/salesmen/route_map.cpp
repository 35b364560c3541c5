#include "salesmen/route_map.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "directed/near_arcs.hpp"
#include "support/statistics.hpp"

namespace meguri::internal {
namespace {

constexpr int neighbours_of_city = 20;
constexpr int per_quadrant = 2;
constexpr int near_arcs_of_city = 12;  // In each direction.
constexpr City cities_between_clock_checks = 1024;
constexpr int edges_per_search = 64;

}  // namespace

RouteMap::RouteMap(const SearchInstance& instance, const LinkedRoutes& routes,
                   const Deadline& deadline)
    : routes_(routes), passing_(instance.size(), {routes.home(0), routes.home(0)}) {
  if (has_traffic_rules(instance)) {
    list_near_arcs(instance, deadline);
  } else {
    list_quadrant_neighbours(instance, deadline);
  }
}

void RouteMap::list_quadrant_neighbours(const SearchInstance& instance, const Deadline& deadline) {
  neighbours_ = quadrant_neighbours(instance, neighbours_of_city, per_quadrant, deadline);
  const std::size_t width = neighbours_.size() / static_cast<std::size_t>(instance.size());
  for (City city = 0; city < instance.size(); ++city) starts_.push_back(starts_.back() + width);
  for (City city = 0; city < instance.size(); ++city) {
    if (city % cities_between_clock_checks == 0 && deadline.poll_passed()) return;
    std::ranges::sort(std::span(neighbours_).subspan(starts_[city], width), {},
                      [&](City other) { return std::pair(instance.distance(city, other), other); });
  }
}

void RouteMap::list_near_arcs(const SearchInstance& instance, const Deadline& deadline) {
  const NearArcs near = near_arcs(instance, near_arcs_of_city, nullptr, deadline);
  successors_.resize(instance.size());
  std::vector<std::vector<City>> predecessors(instance.size());
  for (const Arc& arc : near.leaving) successors_[arc.from].push_back(arc.to);
  for (const Arc& arc : near.entering) predecessors[arc.to].push_back(arc.from);
  for (City city = 0; city < instance.size(); ++city) {
    const auto add = [&](const std::vector<City>& others, Position at) {
      const std::span<const City> listed = std::span(neighbours_).subspan(starts_.back());
      if (at < count(others) && std::ranges::count(listed, others[at]) == 0)
        neighbours_.push_back(others[at]);
    };
    for (Position at = 0; at < near_arcs_of_city; ++at) {
      add(successors_[city], at);
      add(predecessors[city], at);
    }
    if (neighbours_.size() == starts_.back()) neighbours_.push_back((city + 1) % instance.size());
    starts_.push_back(neighbours_.size());
  }
}

double RouteMap::typical_difference() const {
  std::vector<double> differences;
  for (City city = 0; city < count(successors_); ++city) {
    const std::span<const City> heads = successors(city);
    // Where the first five tie, the next that differs counts.
    for (Position at = std::clamp(count(heads) - 1, 0, 4); at < count(heads); ++at) {
      const double difference =
          routes_.distance(city, heads[at]) - routes_.distance(city, heads[0]);
      if (difference == 0) continue;
      differences.push_back(difference);
      break;
    }
  }
  return differences.empty() ? 0 : median(std::move(differences));
}

void RouteMap::list_long_edges() {
  const auto is_long = [&](City city) {
    const std::span<const City> near = successors_.empty() ? neighbours(city) : successors(city);
    return near.empty() ||
           routes_.edge_after(city) > routes_.distance(city, near[near.size() * 2 / 3]);
  };
  long_edges_.clear();
  for (City stop = 0; stop < routes_.stops(); ++stop) {
    if (routes_.is_home(stop) || routes_.is_home(routes_.next(stop)) || is_long(stop))
      long_edges_.push_back(stop);
  }
}

void RouteMap::look_for_passing_edges(City city, Random& random) {
  const auto detour = [&](City from) {
    if (routes_.route_of(from) == routes_.route_of(city) &&
        (from == city || routes_.next(from) == city))
      return infinity;
    return routes_.detour(city, from);
  };
  Links& best = passing_[city];
  std::array detours{detour(best[0]), detour(best[1])};
  Position at = random.below(count(long_edges_));
  for (int left = std::min(edges_per_search, count(long_edges_)); left > 0; --left) {
    const City from = long_edges_[at = at + 1 < count(long_edges_) ? at + 1 : 0];
    const int worse = detours[0] > detours[1] ? 0 : 1;
    const double added = detour(from);
    if (added >= detours[worse] || from == best[1 - worse]) continue;
    best[worse] = from;
    detours[worse] = added;
  }
}

}  // namespace meguri::internal
