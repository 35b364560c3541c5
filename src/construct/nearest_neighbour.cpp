#include "construct/nearest_neighbour.hpp"

#include <utility>
#include <vector>

#include "core/city_index.hpp"
#include "core/plane.hpp"
#include "core/tour.hpp"

namespace meguri::internal {
namespace {

/// Visits `start`, and then all members of the index, which ends empty.
void walk(CityIndex& unvisited, City start, Tour& tour, const Deadline& deadline) {
  for (City city = start; city != no_city && !deadline.passed();
       city = unvisited.nearest(city).city) {
    unvisited.erase(city);
    tour.push_back(city);
  }
}

}  // namespace

Tour nearest_neighbour_tour(const Instance& instance, City start, const Deadline& deadline) {
  CityIndex unvisited(instance);
  unvisited.insert_all();
  Tour tour;
  walk(unvisited, start, tour, deadline);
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
    walk(unvisited, is_out ? poles.a : poles.b, tour, deadline);
  }
  return completed(std::move(tour), instance.size());
}

}  // namespace meguri::internal
