#include "directed/near_arcs.hpp"

#include <cstdint>

#include "directed/cheapest_arcs.hpp"
#include "support/disjoint_sets.hpp"

namespace meguri::internal {
namespace {

constexpr int bridges_per_city = 2;

bool has_time(const SearchInstance& instance, City done, const Deadline& deadline) {
  const City cities_between_clock_checks = instance.is_sparse() ? 1024 : 16;
  return (done + 1) % cities_between_clock_checks != 0 || !deadline.poll_passed();
}

}  // namespace

NearArcs near_arcs(const SearchInstance& instance, int width, Prices* prices,
                   const Deadline& deadline) {
  const Prices none{{}, std::vector<Length>(instance.size())};
  const Prices& ranking = prices != nullptr ? *prices : none;
  const CheapestArcs empty(width, 0);
  std::vector<CheapestArcs> into(instance.is_directed() ? instance.size() : 0, empty);
  // A copy of their limits, which fits in the cache.
  std::vector<Length> limits(into.size(), empty.limit());
  NearArcs near;
  for (City from = 0; from < instance.size() && has_time(instance, from, deadline); ++from) {
    CheapestArcs out = empty;
    out.offer_leaving(instance, from, ranking);
    out.append_to(near.leaving);
    if (out.entries().empty()) continue;
    Length leaving = 0;
    if (prices != nullptr) leaving = prices->leaving[from] = out.entries()[0].cost;
    if (into.empty()) continue;
    instance.for_each_edge(from, [&, scale = ranking.scale, leaving](City to, Length length) {
      if (length * scale - leaving > limits[to]) return;
      into[to].offer({from, to, length}, length * scale - leaving);
      limits[to] = into[to].limit();
    });
  }
  for (const CheapestArcs& cheapest : into) cheapest.append_to(near.entering);
  return near;
}

std::vector<Arc> bridging_arcs(const SearchInstance& instance, const Prices& prices,
                               const std::vector<Arc>& arcs, const Deadline& deadline) {
  DisjointSets components(instance.size());
  City left = instance.size();
  for (const Arc& arc : arcs) left -= components.unite(arc.from, arc.to) ? 1 : 0;
  std::vector<Arc> bridges;
  for (City from = 0; left > 1 && from < instance.size() && has_time(instance, from, deadline);
       ++from) {
    // Cities see all other components, or a random half, quarter or eighth of them, so that a
    // component's bridges do not all lead to the nearest.
    const std::uint64_t mask = (1U << lot_of(from, from) % 4) - 1;
    const City own = components.find(from);
    CheapestArcs cheapest(bridges_per_city, 0);
    instance.for_each_edge(from, [&](City to, Length length) {
      const Length cost = prices.reduced_cost({from, to, length});
      if (cost <= cheapest.limit() && components.find(to) != own &&
          (lot_of(from, components.find(to), 1) & mask) == 0)
        cheapest.offer({from, to, length}, cost);
    });
    cheapest.append_to(bridges);
  }
  return bridges;
}

}  // namespace meguri::internal
