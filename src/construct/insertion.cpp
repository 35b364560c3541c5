#include "construct/first_tours.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "geometry/city_index.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// A tour of some of the cities, as a linked list with a spatial index of its members.
class GrowingTour {
 public:
  GrowingTour(const SearchInstance& instance, City start)
      : instance_(instance), start_(start), next_(instance.size(), no_city), members_(instance) {
    link(start, start);
  }

  bool contains(City city) const { return next_[city] != no_city; }

  double distance_to(City city) const { return members_.nearest(city).cost; }

  /// Inserts the city where it adds the least length. Inserting it into an edge of length e that
  /// starts d away adds at least 2 (d - e). So half the added length is a valid `CityIndex` cost if
  /// each member's bonus is the length of its outgoing edge.
  void insert(City city) {
    const auto half_added = [&](City from) {
      return static_cast<double>(instance_.distance(from, city) +
                                 instance_.distance(city, next_[from]) - edge_after(from)) /
             2;
    };
    const City from = members_.cheapest(members_.point(city), half_added).city;
    link(city, next_[from]);
    link(from, city);
  }

  Tour tour() const {
    Tour tour{start_};
    while (next_[tour.back()] != start_) tour.push_back(next_[tour.back()]);
    return with_missing_cities(std::move(tour), instance_.size());
  }

 private:
  Length edge_after(City city) const {
    return next_[city] == city ? 0 : instance_.distance(city, next_[city]);
  }

  void link(City from, City to) {
    constexpr double rounding = 1;
    next_[from] = to;
    members_.insert(from, std::max(0.0, static_cast<double>(edge_after(from))) + rounding);
  }

  const SearchInstance& instance_;
  City start_;
  std::vector<City> next_;
  CityIndex members_;
};

}  // namespace

/// A heap holds each tour city with its nearest city outside the tour. If that city has been
/// inserted by the time the entry is popped, the entry is only recomputed.
Tour nearest_insertion_tour(const SearchInstance& instance, City start, const Deadline& deadline) {
  GrowingTour tour(instance, start);
  CityIndex outsiders(instance);
  outsiders.insert_all();
  outsiders.erase(start);
  std::priority_queue<std::tuple<double, City, City>> nearest_first;
  const auto look_from = [&](City member) {
    const auto [outsider, distance] = outsiders.nearest(member);
    if (outsider != no_city) nearest_first.emplace(-distance, member, outsider);
  };
  look_from(start);
  while (!nearest_first.empty() && !deadline.poll_passed()) {
    const auto [key, member, outsider] = nearest_first.top();
    nearest_first.pop();
    if (!tour.contains(outsider)) {
      tour.insert(outsider);
      outsiders.erase(outsider);
      look_from(outsider);
    }
    look_from(member);
  }
  return tour.tour();
}

/// A heap holds each city outside the tour with an upper bound on its distance from the tour. A
/// popped city is measured again, and inserted only if it is still the farthest.
Tour farthest_insertion_tour(const SearchInstance& instance, City start, const Deadline& deadline) {
  GrowingTour tour(instance, start);
  std::priority_queue<std::pair<double, City>> farthest_first;
  for (City city = 0; city < instance.size(); ++city) {
    if (city != start) farthest_first.emplace(infinity, city);
  }
  while (!farthest_first.empty() && !deadline.poll_passed()) {
    const City city = farthest_first.top().second;
    farthest_first.pop();
    const double distance = tour.distance_to(city);
    if (farthest_first.empty() || distance >= farthest_first.top().first) {
      tour.insert(city);
    } else {
      farthest_first.emplace(distance, city);
    }
  }
  return tour.tour();
}

}  // namespace meguri::internal
