#include "model/costs/path_costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "meguri/error.hpp"
#include "model/costs/shortest_paths.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Way = ShortestPaths::Way;

bool suits_matrix(const ShortestPaths& paths) {
  constexpr City always = 200;
  constexpr City at_most = 2500;
  constexpr double most_steps = 1e9;
  return paths.cities() <= always ||
         (paths.cities() <= at_most && paths.cities() * paths.search_steps() <= most_steps);
}

CostMatrix all_paths(const ShortestPaths& paths) {
  CostMatrix matrix = CostMatrix::filled(paths.cities(), infinity);
  for (City from = 0; from < matrix.size; ++from) {
    paths.visit_nearest(from, Way::out, [&](City to, double cost) {
      matrix.at(from, to) = cost;
      if (!paths.is_directed()) matrix.at(to, from) = cost;
      return true;
    });
  }
  return matrix;
}

/// No shortest path is longer than the farthest way in to one city and out again. Throws InputError
/// if some city cannot reach another.
double longest_path_bound(const Problem& problem, const ShortestPaths& paths) {
  double bound = 0;
  for (const Way way : {Way::out, Way::in}) {
    std::vector<bool> is_reached(paths.cities());
    is_reached[0] = true;
    double farthest = 0;
    paths.visit_nearest(0, way, [&](City city, double cost) {
      is_reached[city] = true;
      farthest = cost;
      return true;
    });
    bound += farthest;
    const auto missed = std::find(is_reached.begin(), is_reached.end(), false);
    if (missed == is_reached.end()) continue;
    const auto other = static_cast<City>(missed - is_reached.begin());
    const auto cut_off = std::count(missed, is_reached.end(), false);
    throw InputError(
        fmt::format("there is no tour: no path leads from {} to {}; {} cut off in this way",
                    quoted_text(problem.label(way == Way::out ? 0 : other)),
                    quoted_text(problem.label(way == Way::out ? other : 0)),
                    counted(cut_off, "city is", "cities are")));
  }
  // A whole bound keeps the scale of whole costs exact.
  return bound > 1 ? std::ceil(bound) : bound;
}

void add_nearest(const ShortestPaths& paths, std::vector<CostEdge>& edges) {
  const City nearest = nearest_paths_listed(paths.cities());
  edges.reserve(static_cast<std::size_t>(nearest + 1) * paths.cities());
  for (City from = 0; from < paths.cities(); ++from) {
    City found = 0;
    paths.visit_nearest(from, Way::out, [&](City to, double cost) {
      edges.push_back({from, to, cost});
      return ++found < nearest;
    });
  }
}

/// The legs of a nearest-neighbour route through all cities but the goal's end.
std::vector<CostEdge> nearest_neighbour_legs(const ShortestPaths& paths, City first,
                                             std::optional<City> end) {
  std::vector<CostEdge> legs;
  std::vector<bool> is_visited(paths.cities());
  if (end) is_visited[*end] = true;
  City last = first;
  for (City left = paths.cities() - (end ? 2 : 1); left > 0; --left) {
    is_visited[last] = true;
    paths.visit_nearest(last, Way::out, [&](City to, double cost) {
      if (is_visited[to]) return true;
      legs.push_back({std::exchange(last, to), to, cost});
      return false;
    });
  }
  return legs;
}

void add_nearest_neighbour_tour(const ShortestPaths& paths, std::vector<CostEdge>& edges) {
  const std::vector<CostEdge> legs = nearest_neighbour_legs(paths, 0, std::nullopt);
  edges.insert(edges.end(), legs.begin(), legs.end());
  edges.push_back({legs.back().to, 0, paths.cost(legs.back().to, 0)});
}

}  // namespace

City nearest_paths_listed(City cities) {
  constexpr City most_edges = 3'000'000;
  return std::clamp(most_edges / cities, 8, 32);
}

void set_path_costs(Problem& problem, const CostGraph& roads, std::vector<City> nodes) {
  const auto paths = std::make_shared<const ShortestPaths>(roads, std::move(nodes));
  if (suits_matrix(*paths)) {
    problem.set_costs(cost_instance(all_paths(*paths)));
  } else {
    const double longest = longest_path_bound(problem, *paths);
    CostGraph known{paths->cities(), {}, roads.direction};
    add_nearest(*paths, known.edges);
    add_nearest_neighbour_tour(*paths, known.edges);
    problem.set_costs(cost_instance(std::move(known), longest));
    problem.units.own_cost = [paths](const SearchInstance& /*instance*/, City from, City to) {
      return paths->cost(from, to);
    };
    problem.paths = paths;
  }
  problem.reading.is_via_paths = true;
}

std::vector<Route> first_routes_of_paths(const Problem& problem, const Goal& goal) {
  if (!problem.paths) return {};
  Route route{goal.is_open ? goal.start.value_or(goal.end == 0 ? 1 : 0) : 0};
  for (const CostEdge& leg : nearest_neighbour_legs(*problem.paths, route[0], goal.end))
    route.push_back(leg.to);
  if (goal.end) route.push_back(*goal.end);
  return {route};
}

std::optional<Problem> with_paths_for(const Problem& problem, const Goal& goal,
                                      const std::vector<Route>& routes) {
  const bool has_hubs = goal.salesmen > 1 || (goal.is_open && (goal.start || goal.end));
  if (!problem.paths) return std::nullopt;
  const SearchInstance& instance = problem.instance;
  std::vector<Arc> arcs;
  const auto add = [&](City from, City to, double cost) {
    const Length length = std::llround(problem.units.to_search(cost));
    arcs.push_back({from, to, length});
    if (!instance.is_directed()) arcs.push_back({to, from, length});
  };
  for (const std::optional<City>& hub : {goal.start, goal.end}) {
    if (!has_hubs || !hub) continue;
    problem.paths->visit_nearest(*hub, Way::out, [&](City city, double cost) {
      add(*hub, city, cost);
      return true;
    });
    problem.paths->visit_nearest(*hub, Way::in, [&](City city, double cost) {
      add(city, *hub, cost);
      return true;
    });
  }
  const auto is_city = [&](City city) { return city >= 0 && city < instance.size(); };
  for (const Route& route : routes) {
    for (Position at = 0; at < count(route); ++at) {
      const City from = route[at];
      const City to = route[(at + 1) % count(route)];
      if (is_city(from) && is_city(to) && instance.is_forbidden(from, to))
        add(from, to, problem.paths->cost(from, to));
    }
  }
  if (arcs.empty()) return std::nullopt;
  const std::vector<Arc> known = instance.arcs().all();
  arcs.insert(arcs.end(), known.begin(), known.end());
  Problem wider = problem;
  wider.instance = {ArcLists(instance.size(), arcs),
                    instance.is_directed() ? Direction::directed : Direction::symmetric};
  return wider;
}

}  // namespace meguri::internal
