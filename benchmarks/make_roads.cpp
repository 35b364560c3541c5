// Usage: make_roads SHAPE CROSSINGS STOPS NAME [one-way] [matrix]
//
// Writes a road graph to NAME.roads.csv, and stops at random crossings to NAME.stops.csv. With
// `matrix`, NAME.npy has the shortest paths between the stops. With `one-way`, three streets in ten
// lead only one way, and the graph must be read as directed.
//
//   towns   Street grids of unequal sizes, about 300 crossings each, joined by long roads.
//   grid    One street grid.
//   free    One street grid, of whose streets nine in ten cost nothing.
//   hubs    Each crossing is joined to one of three hubs.
//   random  A ring, and two roads from each crossing to any others.

#include <fmt/format.h>
#include <fmt/os.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <string>
#include <utility>
#include <vector>

#include "model/costs/road_graph.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal {
namespace {

class RoadMaker {
 public:
  explicit RoadMaker(bool has_one_way_streets)
      : roads_{0, {}, has_one_way_streets ? Direction::directed : Direction::symmetric} {}

  const CostGraph& roads() const { return roads_; }

  void add_grid(Node crossings, double free_part) {
    const auto side = static_cast<Node>(std::ceil(std::sqrt(crossings)));
    const Node first = std::exchange(roads_.size, roads_.size + side * side);
    const auto cost = [&] { return random_.unit() < free_part ? 0 : 20 + random_.below(80); };
    for (Node at = 0; at < side * side; ++at) {
      if (at % side > 0) add_street(first + at - 1, first + at, cost());
      if (at >= side) add_street(first + at - side, first + at, cost());
    }
  }

  /// Each town has roads to the two nearest of those before it.
  void add_towns(Node crossings) {
    struct Town {
      Point place;
      Slice crossings;
    };
    std::vector<Town> towns;
    const double width = 500 * std::sqrt(crossings);
    for (Node left = crossings; left > 0; left -= towns.back().crossings.size()) {
      const Node first = roads_.size;
      add_grid(std::min(left, static_cast<Node>(30 * std::pow(40, random_.unit()))), 0);
      const Town town{{width * random_.unit(), width * random_.unit()}, {first, roads_.size}};
      const auto apart = [&](const Town& other) { return euclidean(town.place, other.place); };
      const auto any_of = [&](const Town& own) {
        return own.crossings.first + random_.below(own.crossings.size());
      };
      const auto nearest_end = towns.begin() + std::min(2, count(towns));
      std::ranges::partial_sort(towns, nearest_end, {}, apart);
      for (auto other = towns.begin(); other != nearest_end; ++other) {
        const Node from = any_of(town);
        add_road(from, any_of(*other), std::round(apart(*other)));
      }
      towns.push_back(town);
    }
  }

  void add_hubs(Node crossings) {
    constexpr Node hubs = 3;
    roads_.size = crossings;
    for (Node node = 1; node < crossings; ++node)
      add_road(node, node < hubs ? 0 : node % hubs, 20 + random_.below(80));
  }

  void add_random_roads(Node crossings) {
    roads_.size = crossings;
    for (Node node = 0; node < crossings; ++node) {
      const auto cost = [&](Node other) { return 20 + (7 * (node + other)) % 80; };
      add_road(node, (node + 1) % crossings, cost((node + 1) % crossings));
      for (const Node other : {random_.below(crossings), random_.below(crossings)})
        add_street(node, other, cost(other));
    }
  }

  /// They can all reach each other.
  std::vector<Node> choose_stops(const RoadGraph& graph, City wanted) {
    std::vector<Node> stops;
    while (count(stops) < roads_.size / 2) {
      const Node start = random_.below(roads_.size);
      const std::vector<bool> is_reached = graph.reach_of(start, Way::out);
      const std::vector<bool> leads_back = graph.reach_of(start, Way::in);
      stops = identity_tour(roads_.size);
      std::erase_if(stops, [&](Node node) { return !is_reached[node] || !leads_back[node]; });
    }
    random_.shuffle(stops);
    stops.resize(std::min(wanted, count(stops)));
    return stops;
  }

 private:
  void add_road(Node a, Node b, double cost) {
    roads_.edges.push_back({a, b, cost});
    if (roads_.direction == Direction::directed) roads_.edges.push_back({b, a, cost});
  }

  void add_street(Node a, Node b, double cost) {
    if (roads_.direction == Direction::symmetric || random_.unit() >= 0.3)
      return add_road(a, b, cost);
    roads_.edges.push_back(random_.coin() ? CostEdge{a, b, cost} : CostEdge{b, a, cost});
  }

  CostGraph roads_;
  Random random_{1};
};

void write_matrix(const std::string& path, const RoadGraph& graph, const std::vector<Node>& stops) {
  std::ofstream file(path, std::ios::binary);
  // NumPy's first format, with a header of 118 bytes.
  file << std::string("\x93NUMPY\x01\x00\x76\x00", 10)
       << fmt::format("{:117}\n",
                      fmt::format("{{'descr': '<i4', 'fortran_order': False, 'shape': ({0}, {0})}}",
                                  stops.size()));
  RoadSearch search(graph, Way::out);
  std::vector<std::int32_t> row(stops.size());
  for (const Node from : stops) {
    search.start(from);
    while (search.settle() != no_city) {
    }
    std::ranges::transform(stops, row.begin(),
                           [&](Node to) { return static_cast<std::int32_t>(search.cost(to)); });
    file.write(reinterpret_cast<const char*>(row.data()), 4 * std::ssize(row));
  }
}

int make_roads(const std::vector<std::string>& words) {
  const auto has = [&](const char* word) { return std::ranges::count(words, word) > 0; };
  const std::string shape = words.size() < 4 ? "" : words[0];
  const Node crossings = shape.empty() ? 0 : std::max(4, std::stoi(words[1]));
  RoadMaker maker(has("one-way"));
  if (shape == "towns") maker.add_towns(crossings);
  if (shape == "grid" || shape == "free") maker.add_grid(crossings, shape == "free" ? 0.9 : 0);
  if (shape == "hubs") maker.add_hubs(crossings);
  if (shape == "random") maker.add_random_roads(crossings);
  if (maker.roads().size == 0) {
    fmt::print(stderr,
               "usage: make_roads towns|grid|free|hubs|random CROSSINGS STOPS NAME [one-way] "
               "[matrix]\n");
    return EXIT_FAILURE;
  }
  auto roads = fmt::output_file(words[3] + ".roads.csv");
  roads.print("from,to,cost\n");
  for (const auto& [from, to, cost] : maker.roads().edges)
    roads.print("{},{},{}\n", from, to, cost);
  const RoadGraph graph(maker.roads());
  const std::vector<Node> stops = maker.choose_stops(graph, std::stoi(words[2]));
  auto table = fmt::output_file(words[3] + ".stops.csv");
  table.print("name,node\n");
  for (const Node node : stops) table.print("stop {0},{0}\n", node);
  if (has("matrix")) write_matrix(words[3] + ".npy", graph, stops);
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace meguri::internal

int main(int argc, char** argv) {
  try {
    return meguri::internal::make_roads({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "make_roads: %s\n", error.what());
    return EXIT_FAILURE;
  }
}
