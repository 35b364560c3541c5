#pragma once

#include <span>
#include <vector>

#include "geometry/neighbours.hpp"
#include "salesmen/linked_routes.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Lists where a city might be inserted into a route: beside one of its neighbours, or into a long
/// edge that passes close by although neither of its ends is a neighbour.
class RouteMap {
 public:
  /// `routes` must outlive this object. If the deadline passes, the map is valid but of little use.
  RouteMap(const SearchInstance& instance, const LinkedRoutes& routes,
           const Deadline& deadline = Deadline());

  /// The city's quadrant neighbours, nearest first; with directed costs, by turns those that are
  /// near to go to and near to come from. The list is never empty.
  std::span<const City> neighbours(City city) const {
    return {neighbours_.data() + starts_[city], neighbours_.data() + starts_[city + 1]};
  }

  /// The cities that are nearest to go to from the stop, nearest first, by allowed edges. Only an
  /// instance that `has_traffic_rules` has them.
  std::span<const City> successors(City stop) const { return successors_[routes_.city_of(stop)]; }
  /// The median difference between the edges to a city's first and fifth successor, or 0 if they
  /// never differ. Among points this is about one edge of a good tour, but it stays the same if a
  /// constant is added to all costs.
  double typical_difference() const;

  /// Two stops whose outgoing edges passed close to the city at its last `look_for_passing_edges`.
  const Links& passing(City city) const { return passing_[city]; }

  /// Rebuilds the list of long edges: those at the depot, and those that reach further than two
  /// thirds of a city's neighbours.
  void list_long_edges();
  /// Updates `passing(city)` from a random sample of the long edges, keeping the smallest detours.
  void look_for_passing_edges(City city, Random& random);

 private:
  void list_quadrant_neighbours(const SearchInstance& instance, const Deadline& deadline);
  void list_near_arcs(const SearchInstance& instance, const Deadline& deadline);

  const LinkedRoutes& routes_;
  NeighbourLists neighbours_;
  std::vector<std::size_t> starts_{0};  // Of each city's neighbours.
  std::vector<std::vector<City>> successors_;
  std::vector<Links> passing_;
  std::vector<City> long_edges_;  // Each is stored as the stop that it leaves.
};

}  // namespace meguri::internal
