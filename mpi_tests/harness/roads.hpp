#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "meguri/meguri.hpp"
#include "model/costs/path_costs.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {

using Square = std::vector<std::vector<double>>;

template <class Cost>
Square square_of(City size, Cost cost) {
  Square costs(size, std::vector<double>(size));
  for (City from = 0; from < size; ++from) {
    for (City to = 0; to < size; ++to) costs[from][to] = from == to ? 0 : cost(from, to);
  }
  return costs;
}

/// Adds a square of streets, whose crossings are numbered row by row. In a directed graph, each way
/// has a cost of its own.
template <class Cost>
void add_streets(CostGraph& roads, City side, Cost cost) {
  const City first = std::exchange(roads.size, roads.size + side * side);
  const auto add = [&](City a, City b) {
    roads.edges.push_back({first + a, first + b, cost()});
    if (roads.direction == Direction::directed)
      roads.edges.push_back({first + b, first + a, cost()});
  };
  for (City at = 0; at < side * side; ++at) {
    if (at % side > 0) add(at - 1, at);
    if (at >= side) add(at - side, at);
  }
}

/// Towns of `side` × `side` crossings, each with long roads to and from two earlier ones.
inline CostGraph towns_and_roads(int towns, City side, Direction direction, Random& random) {
  CostGraph roads{0, {}, direction};
  for (int town = 0; town < towns; ++town) {
    const City earlier = roads.size;
    add_streets(roads, side, [&] { return 10.0 + random.below(40); });
    for (int left = earlier > 0 ? 2 : 0; left > 0; --left) {
      const CostEdge road{earlier + random.below(side * side), random.below(earlier),
                          2000.0 + random.below(4000)};
      roads.edges.insert(roads.edges.end(), {road, {road.to, road.from, road.cost}});
    }
  }
  return roads;
}

inline meguri::Instance stops_on(const CostGraph& roads, const std::vector<City>& nodes) {
  Problem problem;
  problem.ids = CityIds(count(nodes));
  set_path_costs(problem, roads, nodes);
  return meguri::Instance(std::move(problem));
}

/// Between all nodes, by Floyd and Warshall's algorithm.
inline Square all_shortest_paths(const CostGraph& roads) {
  Square least = square_of(roads.size, [](City, City) { return infinity; });
  for (const auto& [from, to, cost] : roads.edges) {
    least[from][to] = std::min(least[from][to], cost);
    if (roads.direction == Direction::symmetric) least[to][from] = least[from][to];
  }
  for (City via = 0; via < roads.size; ++via) {
    for (std::vector<double>& row : least) {
      for (City to = 0; to < roads.size; ++to)
        row[to] = std::min(row[to], row[via] + least[via][to]);
    }
  }
  return least;
}

}  // namespace meguri::internal::test
