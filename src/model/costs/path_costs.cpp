#include "model/costs/path_costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "meguri/error.hpp"
#include "model/costs/path_estimates.hpp"
#include "model/costs/shortest_paths.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr City most_cities_for_matrix = 4000;

/// Nothing if it would take more steps, or the deadline passes.
std::optional<CostMatrix> all_paths(const ShortestPaths& paths, double most_steps,
                                    const Deadline& deadline) {
  const RoadGraph& graph = paths.graph();
  const Address addresses = count(paths.nodes());
  CostMatrix matrix{addresses};
  RoadSearch search(graph, Way::out);
  double steps = 0;
  std::int64_t settled = 0;
  for (Address from = 0; from < addresses; ++from) {
    matrix.values.resize(matrix.values.size() + addresses, infinity);
    search.start(paths.nodes()[from]);
    for (Address unseen = addresses; unseen > 0;) {
      const Node node = search.settle();
      if (node == no_city) break;
      if (++settled % RoadSearch::nodes_between_polls == 0 && deadline.poll_passed())
        return std::nullopt;
      const Address to = paths.address_at(node);
      if (to == no_city) continue;
      --unseen;
      matrix.at(from, to) = search.cost(node) / graph.factor();
      if (to < from && !graph.is_directed()) matrix.at(to, from) = matrix.at(from, to);
    }
    steps += static_cast<double>(search.steps());
    if (steps / (from + 1) * addresses > most_steps) return std::nullopt;
    matrix.values.reserve(static_cast<std::size_t>(addresses) * addresses);
  }
  if (addresses == paths.cities()) return matrix;
  std::vector<Address> of_cities(paths.cities());
  for (City city = 0; city < paths.cities(); ++city) of_cities[city] = paths.address_of(city);
  return matrix.select(of_cities);
}

/// Nothing if every city can reach every other.
std::optional<std::string> why_cut_off(const Problem& problem, const ShortestPaths& paths) {
  for (const Way way : {Way::out, Way::in}) {
    const std::vector<bool> is_reached = paths.graph().reach_of(paths.nodes()[0], way);
    std::vector<City> missed;
    for (City city = 0; city < paths.cities(); ++city) {
      if (!is_reached[paths.nodes()[paths.address_of(city)]]) missed.push_back(city);
    }
    if (missed.empty()) continue;
    return fmt::format("there is no tour: no path leads from {} to {}; {} cut off in this way",
                       quoted_text(problem.label(way == Way::out ? 0 : missed[0])),
                       quoted_text(problem.label(way == Way::out ? missed[0] : 0)),
                       counted(count(missed), "city is", "cities are"));
  }
  return std::nullopt;
}

WantedPaths paths_wanted_for(const Goal& goal, const std::vector<Route>& routes, City cities) {
  WantedPaths wanted;
  for (const std::optional<City>& end : {goal.start, goal.end}) {
    if (end && (goal.salesmen > 1 || goal.is_open)) wanted.hubs.push_back(*end);
  }
  const auto is_wanted = [&](City city) {
    return city >= 0 && city < cities && std::ranges::count(wanted.hubs, city) == 0;
  };
  for (const Route& route : routes) {
    for (Position at = 0; at < count(route); ++at) {
      const Edge leg{route[at], route[(at + 1) % count(route)]};
      if (is_wanted(leg.a) && is_wanted(leg.b)) wanted.legs.push_back(leg);
    }
  }
  return wanted;
}

}  // namespace

void set_path_costs(Problem& problem, const CostGraph& roads, const std::vector<City>& nodes,
                    std::vector<std::string> labels) {
  constexpr City few_cities = 200;
  constexpr City most_cities = 2500;
  constexpr double steps_of_an_instant = 5e6;
  constexpr double steps_if_cut_off = 1e9;
  const auto paths = std::make_shared<const ShortestPaths>(roads, nodes, std::move(labels));
  const City cities = paths->cities();
  const double steps = cities * paths->graph().steps();
  // An open path may still visit cities that cannot all reach each other, if a matrix says which.
  const std::optional<std::string> fault = why_cut_off(problem, *paths);
  if (fault && cities > few_cities && (cities > most_cities || steps > steps_if_cut_off))
    throw InputError(*fault);
  const bool awaits_paths = !fault && (cities > most_cities || steps > steps_of_an_instant);
  if (awaits_paths) {
    const auto own_cost = [paths](const SearchInstance& /*instance*/, City from, City to) {
      return paths->cost(from, to);
    };
    problem.set_costs({{ArcLists(cities, {}),
                        paths->graph().is_directed() ? Direction::directed : Direction::symmetric},
                       {.is_real = true, .own_cost = own_cost}});
  } else {
    problem.set_costs(cost_instance(all_paths(*paths, infinity, Deadline()).value()));
  }
  problem.paths = paths;
  problem.awaits_paths = awaits_paths;
  problem.reading.is_via_paths = true;
}

RealInstance path_instance(const Problem& problem, const Goal& goal,
                           const std::vector<Route>& routes, Seconds time,
                           const Deadline& deadline) {
  // Few cities need little time to search, and their tour should be the shortest.
  constexpr City few_cities = 500;
  constexpr double time_for_few = 0.6;
  constexpr double time_for_matrix = 0.15;
  constexpr double time_for_table = 0.25;
  constexpr Seconds time_if_unlimited = 20;
  const ShortestPaths& paths = *problem.paths;
  const bool are_few = paths.cities() <= few_cities;
  const double steps = (time < infinity ? time : time_if_unlimited) / RoadSearch::time_for_step;
  // The steps take longer in a graph that does not fit the cache.
  const Deadline in_time(time * (are_few ? time_for_few + 0.1 : 1.5 * time_for_table),
                         [&] { return deadline.poll_passed(); });
  if (paths.cities() <= most_cities_for_matrix) {
    if (auto matrix = all_paths(paths, steps * (are_few ? time_for_few : time_for_matrix), in_time))
      return cost_instance(std::move(*matrix));
  }
  RealInstance real = estimated_instance(paths, paths_wanted_for(goal, routes, paths.cities()),
                                         steps * time_for_table, in_time);
  real.units.own_cost = problem.units.own_cost;
  return real;
}

DistanceCounts most_of_path_instance(City cities) {
  const double size = cities;
  if (cities <= most_cities_for_matrix) return {.weights = size * size};
  return {.arcs = std::clamp(8e6, 25 * size, 100 * size)};
}

Seconds time_to_measure_paths(const Problem& problem) {
  return problem.awaits_paths ? problem.paths->steps_for_tour() * RoadSearch::time_for_step : 0;
}

}  // namespace meguri::internal
