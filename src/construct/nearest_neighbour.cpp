#include "construct/nearest_neighbour.hpp"

#include <utility>
#include <vector>

#include "core/city_index.hpp"
#include "core/plane.hpp"
#include "core/tour.hpp"

namespace meguri::internal {
namespace {

/// Visits `start`, and then all members of the index, which ends empty.
template <class Next>
void walk(CityIndex& unvisited, City start, const Next& next, Tour& tour,
          const Deadline& deadline) {
  for (City city = start; city != no_city && !deadline.passed(); city = next(city)) {
    unvisited.erase(city);
    tour.push_back(city);
  }
}

}  // namespace

Tour nearest_neighbour_tour(const Instance& instance, City start, const Deadline& deadline,
                            const Tour& precedence) {
  CityIndex unvisited(instance);
  unvisited.insert_all();
  std::vector<double> handicaps(instance.size());
  for (Position at = 0; at < count(precedence); ++at)
    handicaps[precedence[at]] = at / static_cast<double>(instance.size());
  const auto next = [&](City city) {
    const auto cost = [&](City other) {
      return static_cast<double>(instance.distance(city, other)) + handicaps[other];
    };
    return unvisited.cheapest(unvisited.point(city), cost).city;
  };
  Tour tour;
  walk(unvisited, start, next, tour, deadline);
  return completed(std::move(tour), instance.size());
}

Tour divided_nearest_neighbour_tour(const Instance& instance, const Deadline& deadline) {
  const std::vector<Point> flat = flattened(instance.points());
  const Edge poles = farthest_pair(flat);
  CityIndex unvisited(instance);
  Tour tour;
  for (const bool is_out : {true, false}) {
    for (City city = 0; city < instance.size(); ++city) {
      const bool is_left = turn(flat[poles.a], flat[poles.b], flat[city]) > 0;
      if (city != poles.a && city != poles.b && is_left == is_out) unvisited.insert(city);
    }
    walk(
        unvisited, is_out ? poles.a : poles.b,
        [&](City city) { return unvisited.nearest(city).city; }, tour, deadline);
  }
  return completed(std::move(tour), instance.size());
}

}  // namespace meguri::internal
