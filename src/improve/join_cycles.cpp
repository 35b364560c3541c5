#include "improve/join_cycles.hpp"

#include <cstdint>
#include <limits>
#include <queue>
#include <tuple>
#include <utility>

#include "core/disjoint_sets.hpp"

namespace meguri::internal {
namespace {

using CycleId = std::int32_t;

struct Merge {
  Length cost = std::numeric_limits<Length>::max();
  Edge bridge;  // Added, as is the edge between the two cities `beside` it.
  Edge beside;

  bool operator<(const Merge& other) const {
    return std::tie(other.cost, other.bridge.a) < std::tie(cost, bridge.a);
  }
};

CycleId label_cycles(const std::vector<Links>& links, std::vector<CycleId>& cycle_of) {
  CycleId cycles = 0;
  cycle_of.assign(links.size(), -1);
  for (City start = 0; start < count(links); ++start) {
    if (cycle_of[start] >= 0) continue;
    for (City city = start, previous = links[start][0]; cycle_of[city] < 0;) {
      cycle_of[city] = cycles;
      previous = std::exchange(city, other_link(links[city], previous));
    }
    ++cycles;
  }
  return cycles;
}

Merge cheapest_merge(const Instance& instance, const std::vector<Links>& links, Edge bridge) {
  Merge best;
  for (const City a : links[bridge.a]) {
    for (const City b : links[bridge.b]) {
      if (instance.is_fixed(bridge.a, a) || instance.is_fixed(bridge.b, b)) continue;
      const Length cost = instance.distance(bridge.a, bridge.b) + instance.distance(a, b) -
                          instance.distance(bridge.a, a) - instance.distance(bridge.b, b);
      if (cost < best.cost) best = {cost, bridge, {a, b}};
    }
  }
  return best;
}

}  // namespace

Length join_cycles(const Instance& instance, const std::vector<Links>& tour,
                   std::vector<Links>& links) {
  std::vector<CycleId> cycle_of;
  const CycleId cycles = label_cycles(links, cycle_of);
  if (cycles == 1) return 0;
  std::priority_queue<Merge> merges;
  for (City city = 0; city < count(links); ++city) {
    const City next = tour[city][1];
    if (cycle_of[city] != cycle_of[next])
      merges.push(cheapest_merge(instance, links, {city, next}));
  }

  DisjointSets joined(cycles);
  Length added = 0;
  while (!merges.empty()) {
    const Merge expected = merges.top();
    merges.pop();
    const auto [a, b] = expected.bridge;
    if (joined.find(cycle_of[a]) == joined.find(cycle_of[b])) continue;
    const Merge merge = cheapest_merge(instance, links, expected.bridge);
    if (merge.cost > expected.cost) {  // An earlier merge took one of its edges.
      merges.push(merge);
      continue;
    }
    replace_link(links[a], merge.beside.a, b);
    replace_link(links[b], merge.beside.b, a);
    replace_link(links[merge.beside.a], a, merge.beside.b);
    replace_link(links[merge.beside.b], b, merge.beside.a);
    joined.unite(cycle_of[a], cycle_of[b]);
    added += merge.cost;
  }
  return added;
}

}  // namespace meguri::internal
