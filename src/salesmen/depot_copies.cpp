#include "salesmen/depot_copies.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace meguri::internal {
namespace {

ArcLists copied_arcs(const SearchInstance& instance, const Fleet& fleet, Length divisor) {
  constexpr std::int64_t most_arcs_at_depots = 2'000'000;
  const City cities = instance.size();
  std::vector<Arc> arcs = instance.arcs().all();
  for (Arc& arc : arcs) arc.length /= divisor;
  const auto at_depot = std::ranges::partition(
      arcs, [&](const Arc& arc) { return arc.from != fleet.depot && arc.to != fleet.depot; });
  const std::vector<Arc> shared(at_depot.begin(), at_depot.end());
  arcs.resize(arcs.size() - shared.size());
  const auto depots_of_arc = static_cast<int>(
      std::clamp<std::int64_t>(most_arcs_at_depots / (count(shared) + 1), 1, fleet.salesmen));
  for (const Arc& arc : shared) {
    const bool leaves = arc.from == fleet.depot;
    const City city = leaves ? arc.to : arc.from;
    for (int step = 0; step < depots_of_arc; ++step) {
      const int salesman = (city + step) % fleet.salesmen;
      const City depot = salesman == 0 ? fleet.depot : cities + salesman - 1;
      arcs.push_back(leaves ? Arc{depot, city, arc.length} : Arc{city, depot, arc.length});
    }
  }
  return {cities + fleet.salesmen - 1, arcs};
}

}  // namespace

std::optional<SearchInstance> instance_with_depot_copies(const SearchInstance& instance,
                                                         const Fleet& fleet,
                                                         const Deadline& deadline) {
  constexpr City rows_between_clock_checks = 32;
  const City size = instance.size() + fleet.salesmen - 1;
  const bool is_square = instance.is_directed();
  const Direction direction = is_square ? Direction::directed : Direction::symmetric;
  const Length divisor = 1 + instance.allowed_bound() / SearchInstance::longest_allowed_edge(size);
  if (instance.is_sparse()) return SearchInstance(copied_arcs(instance, fleet, divisor), direction);
  const auto original = [&](City city) { return city < instance.size() ? city : fleet.depot; };
  const auto weight = [&](City from, City to) {
    if (original(from) == original(to)) return from == to ? 0 : SearchInstance::no_edge;
    const Length length = instance.distance(original(from), original(to));
    if (length == instance.forbidden_length()) return SearchInstance::no_edge;
    return divisor == 1 ? length : length / divisor;
  };
  std::vector<Length> weights;
  weights.reserve(is_square ? static_cast<std::size_t>(std::int64_t{size} * size)
                            : SearchInstance::weight_index(size, 0));
  for (City from = 0; from < size; ++from) {
    if ((from + 1) % rows_between_clock_checks == 0 && deadline.poll_passed()) return std::nullopt;
    for (City to = 0; to < (is_square ? size : from + 1); ++to) weights.push_back(weight(from, to));
  }
  return SearchInstance(size, std::move(weights), direction);
}

Tour routes_from_depot_copies(Tour tour, const Fleet& fleet) {
  const City cities = count(tour) - fleet.salesmen + 1;
  std::vector<Route> routes =
      routes_of(without_depot_copies(std::move(tour), fleet.depot, cities), fleet.depot);
  auto giver = routes.begin();
  for (Route& route : routes) {
    if (route.size() > 1) continue;
    while (giver->size() <= 2) ++giver;
    route.push_back(giver->back());
    giver->pop_back();
  }
  return concatenated(routes);
}

}  // namespace meguri::internal
