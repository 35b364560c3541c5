#include "geometry/hops.hpp"

#include <algorithm>
#include <utility>

#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// Appends the cities that it reaches to `sources`.
Hops spread(const ArcLists& arcs, std::vector<City>& sources) {
  Hops hops(arcs.cities(), no_way);
  for (const City city : sources) hops[city] = 0;
  for (Position at = 0; at < count(sources); ++at) {
    const City from = sources[at];
    if (count(arcs.heads(from)) > arcs.cities() / 2) continue;
    for (const City city : arcs.heads(from)) {
      if (hops[city] != no_way) continue;
      hops[city] = hops[from] + 1;
      sources.push_back(city);
    }
  }
  return hops;
}

}  // namespace

ArcLists reversed_arcs(const ArcLists& arcs) {
  std::vector<Arc> all = arcs.all();
  for (Arc& arc : all) std::swap(arc.from, arc.to);
  return {arcs.cities(), all};
}

Hops hops_from(const ArcLists& arcs, std::vector<City> sources) { return spread(arcs, sources); }

std::vector<City> breadth_first_order(const ArcLists& arcs) {
  // A city at the graph's rim gives the narrowest layers.
  std::vector<City> order{0};
  spread(arcs, order);
  order = {order.back()};
  spread(arcs, order);
  return with_missing_cities(std::move(order), arcs.cities());
}

std::vector<Hops> hops_from_landmarks(const SearchInstance& instance, int landmarks,
                                      Random& random) {
  std::vector<Hops> all{hops_from(instance.arcs(), {random.below(instance.size())})};
  for (Hops nearest = all[0]; count(all) < landmarks;) {
    const auto farthest = static_cast<City>(std::ranges::max_element(nearest) - nearest.begin());
    all.push_back(hops_from(instance.arcs(), {farthest}));
    for (City city = 0; city < instance.size(); ++city)
      nearest[city] = std::min(nearest[city], all.back()[city]);
  }
  return all;
}

}  // namespace meguri::internal
