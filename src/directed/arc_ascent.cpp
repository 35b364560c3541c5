#include "directed/arc_ascent.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/alpha_nearness.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

constexpr int twin_width = 11;
constexpr int alpha_width = 5;
constexpr int fewest_steps = 15;
constexpr double stride = 2.4;
constexpr double seconds_per_step_and_city = 0.6e-6;

City entrance_of(City city) { return 2 * city; }
City exit_of(City city) { return 2 * city + 1; }

SearchInstance doubled(const ArcGraph& graph, const Tour& tour) {
  const Length highest = SearchInstance::longest_allowed_edge(2 * graph.size());
  std::vector<Arc> arcs;
  const auto join = [&](City from, City to, Length cost) {
    cost = std::clamp(cost, -highest, highest);
    arcs.insert(arcs.end(),
                {{exit_of(from), entrance_of(to), cost}, {entrance_of(to), exit_of(from), cost}});
  };
  for (City from = tour.back(); const City next : tour) {
    if (!graph.instance().is_forbidden(from, next)) join(from, next, graph.cost(from, next));
    for (const auto& [cost, to] : graph.candidates(from)) join(from, to, cost);
    from = next;
  }
  SearchInstance twins(ArcLists(2 * graph.size(), arcs), Direction::symmetric);
  for (City city = 0; city < graph.size(); ++city) twins.fix({entrance_of(city), exit_of(city)});
  return twins;
}

}  // namespace

ArcAscent ascend_on_arcs(const ArcGraph& graph, const Tour& tour, int most_steps,
                         const Deadline& deadline) {
  const SearchInstance& instance = graph.instance();
  const SearchInstance twins = doubled(graph, tour);
  Tour twin_tour;
  for (const City city : tour)
    twin_tour.insert(twin_tour.end(), {entrance_of(city), exit_of(city)});
  const SearchGraph pool(twins, quadrant_neighbours(twins, twin_width, 0, deadline));
  const Tour all = identity_tour(twins.size());
  const auto steps = static_cast<int>(
      std::clamp<double>(deadline.remaining() / (seconds_per_step_and_city * graph.size()),
                         std::min(fewest_steps, most_steps), most_steps));
  const AlphaNearness nearness(pool, twin_tour, all, {steps, stride, false}, deadline);

  ArcAscent ascent{graph.survey().prices, {}};
  const int width = std::min(alpha_width, count(pool.candidates(0)));
  const NeighbourLists lists = nearness.neighbours(width);
  for (std::size_t at = 0; at < lists.size(); ++at) {
    const auto twin = static_cast<City>(at / width);
    if (!twins.arcs().find(twin, lists[at])) continue;
    const auto [from, to] =
        twin == exit_of(twin / 2) ? Edge{twin / 2, lists[at] / 2} : Edge{lists[at] / 2, twin / 2};
    ascent.nearest.push_back({from, to, instance.distance(from, to)});
  }
  for (City city = 0; city < instance.size(); ++city) {
    ascent.prices.leaving[city] -= std::llround(nearness.penalties()[exit_of(city)]);
    ascent.prices.entering[city] -= std::llround(nearness.penalties()[entrance_of(city)]);
  }
  return ascent;
}

}  // namespace meguri::internal
