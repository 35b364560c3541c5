#include "improve/long_edges.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "core/tour.hpp"

namespace meguri::internal {
namespace {

constexpr double shortest_long_edge = 20;  // In mean edges, as is the next.
constexpr double widest_detour = 2;
constexpr double least_part_worth_threading = 0.02;  // Of the tour's length.
// Each edge costs a look at every city, so a few in a row that take hardly any end the search.
constexpr int most_edges = 256;
constexpr int most_failures = 3;
constexpr int fewest_cities_for_success = 4;

using MeasuredCity = std::pair<Length, City>;

Length detour(const Instance& instance, Edge edge, City city) {
  return instance.distance(edge.a, city) + instance.distance(city, edge.b) -
         instance.distance(edge.a, edge.b);
}

/// The movable cities beside an edge, from its first end to its second.
std::vector<MeasuredCity> cities_along(const Instance& instance, Edge edge, double mean) {
  std::vector<MeasuredCity> cities;
  for (City city = 0; city < instance.size(); ++city) {
    if (static_cast<double>(detour(instance, edge, city)) < widest_detour * mean &&
        city != edge.a && city != edge.b && instance.fixed_links(city)[0] == no_city) {
      cities.emplace_back(instance.distance(edge.a, city), city);
    }
  }
  std::ranges::sort(cities);
  return cities;
}

/// Threads the edge that leaves `from`, and returns the number of cities moved.
int thread_edge(const Instance& instance, std::vector<Links>& links, City from, double mean) {
  const City to = links[from][1];
  int moved = 0;
  for (const auto& [distance, city] : cities_along(instance, {from, to}, mean)) {
    const auto [before, after] = links[city];
    if (detour(instance, {from, to}, city) >= detour(instance, {before, after}, city)) continue;
    links[before][1] = after;
    links[after][0] = before;
    links[city] = {from, to};
    links[from][1] = links[to][0] = city;
    from = city;
    ++moved;
  }
  return moved;
}

/// Calls `visit` with the length and the first city of each edge that could take cities in.
template <class Visit>
void visit_free_edges(const Instance& instance, const Tour& tour, Visit visit) {
  City from = tour.back();
  for (const City to : tour) {
    if (!instance.is_fixed(from, to) && from != instance.open_end() && to != instance.open_end())
      visit(static_cast<double>(instance.distance(from, to)), from);
    from = to;
  }
}

}  // namespace

bool thread_long_edges(const Instance& instance, Tour& tour, const Deadline& deadline) {
  double total = 0;
  visit_free_edges(instance, tour, [&](double length, City /*from*/) { total += length; });
  const double mean = std::max(1.0, total / instance.size());
  double long_total = 0;
  std::vector<std::pair<double, City>> starts;
  visit_free_edges(instance, tour, [&](double length, City from) {
    if (length < shortest_long_edge * mean) return;
    starts.emplace_back(length, from);
    long_total += length;
  });
  if (long_total <= least_part_worth_threading * total) return false;

  std::ranges::sort(starts, std::greater());
  std::vector<Links> links = links_of(tour);
  for (int at = 0, failures = 0;
       at < std::min(count(starts), most_edges) && failures < most_failures && !deadline.passed();
       ++at) {
    const int moved = thread_edge(instance, links, starts[at].second, mean);
    failures = moved < fewest_cities_for_success ? failures + 1 : 0;
  }
  tour = follow_links(links);
  return true;
}

}  // namespace meguri::internal
