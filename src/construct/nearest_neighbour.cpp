#include "construct/first_tours.hpp"

#include <utility>
#include <vector>

#include "geometry/city_index.hpp"
#include "geometry/plane.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// Appends `start` to the tour and follows `next` until it returns `no_city` or the deadline
/// passes. Each visited city is erased from `unvisited`.
template <class Next>
void walk(CityIndex& unvisited, City start, const Next& next, Tour& tour,
          const Deadline& deadline) {
  for (City city = start; city != no_city && !deadline.poll_passed(); city = next(city)) {
    unvisited.erase(city);
    tour.push_back(city);
  }
}

}  // namespace

Tour nearest_neighbour_tour(const SearchInstance& instance, City start, const Deadline& deadline,
                            const Tour& precedence) {
  CityIndex unvisited(instance);
  unvisited.insert_all();
  // All below 1, so they only decide between equal distances.
  std::vector<double> tie_breaks(instance.size());
  for (Position at = 0; at < count(precedence); ++at)
    tie_breaks[precedence[at]] = at / static_cast<double>(instance.size());
  const auto next = [&](City city) {
    const auto cost = [&](City other) {
      return static_cast<double>(instance.distance(city, other)) + tie_breaks[other];
    };
    return unvisited.cheapest(unvisited.point(city), cost).city;
  };
  Tour tour;
  walk(unvisited, start, next, tour, deadline);
  return with_missing_cities(std::move(tour), instance.size());
}

Tour divided_nearest_neighbour_tour(const SearchInstance& instance, const Deadline& deadline) {
  const std::vector<Point> flat = flattened(instance.points());
  const Edge poles = farthest_pair(flat);
  CityIndex unvisited(instance);
  Tour tour;
  for (const bool is_out : {true, false}) {
    for (City city = 0; city < instance.size(); ++city) {
      const bool is_left = signed_area(flat[poles.a], flat[poles.b], flat[city]) > 0;
      if (city != poles.a && city != poles.b && is_left == is_out) unvisited.insert(city);
    }
    walk(
        unvisited, is_out ? poles.a : poles.b,
        [&](City city) { return unvisited.nearest(city).city; }, tour, deadline);
  }
  return with_missing_cities(std::move(tour), instance.size());
}

}  // namespace meguri::internal
