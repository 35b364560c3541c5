#include "directed/near_arcs.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <utility>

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

std::vector<bool> hubs_of(const std::vector<Arc>& arcs, City cities) {
  constexpr City fewest_arcs = 60;
  std::vector<City> degrees(cities);
  for (const Arc& arc : arcs) {
    ++degrees[arc.from];
    ++degrees[arc.to];
  }
  std::vector<bool> is_hub(cities);
  for (City city = 0; city < cities; ++city)
    is_hub[city] = degrees[city] > std::max(fewest_arcs, cities / 4 * 3);
  return is_hub;
}

std::vector<Arc> bridging_arcs(const SearchInstance& instance, const Prices& prices,
                               const std::vector<Arc>& arcs, const Deadline& deadline) {
  DisjointSets components(instance.size());
  const std::vector<bool> is_hub = hubs_of(arcs, instance.size());
  auto left = static_cast<City>(std::ranges::count(is_hub, false));
  for (const Arc& arc : arcs)
    left -= !is_hub[arc.from] && !is_hub[arc.to] && components.unite(arc.from, arc.to) ? 1 : 0;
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
      if (cost <= cheapest.limit() && !is_hub[to] && components.find(to) != own &&
          (lot_of(from, components.find(to), 1) & mask) == 0)
        cheapest.offer({from, to, length}, cost);
    });
    cheapest.append_to(bridges);
  }
  return bridges;
}

void add_bridges(const SearchInstance& instance, NeighbourLists& lists, const Deadline& deadline) {
  constexpr std::size_t neighbours_in_component = 6;
  constexpr int bridges_for_pair = 5;
  const std::size_t width = lists.size() / instance.size();
  if (width < neighbours_in_component + bridges_per_city + 1) return;
  const auto list_of = [&](City city) { return std::span(lists).subspan(city * width, width); };
  const City open_end = instance.open_end();
  std::vector<Arc> near;
  DisjointSets components(instance.size());
  for (City city = 0; city < instance.size(); ++city) {
    for (const City other : list_of(city).first(city == open_end ? 1 : neighbours_in_component)) {
      if (other == open_end || instance.is_forbidden(city, other)) continue;
      near.push_back({city, other});
      components.unite(city, other);
    }
  }
  const std::vector<Length> zeros(instance.size());
  std::vector<Arc> bridges = bridging_arcs(instance, {zeros, zeros}, near, deadline);
  std::ranges::stable_sort(bridges, {}, &Arc::length);
  std::map<std::pair<City, City>, int> between;
  std::vector<std::size_t> taken(instance.size(), open_end != no_city ? 1 : 0);
  for (const auto& [from, to, length] : bridges) {
    if (between[{components.find(from), components.find(to)}]++ < bridges_for_pair &&
        std::ranges::count(list_of(from), to) == 0)
      list_of(from)[width - ++taken[from]] = to;
  }
}

}  // namespace meguri::internal
