#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/fleet.hpp"

namespace meguri::internal {

/// Whether some edges are dearer one way, or forbidden.
inline bool has_traffic_rules(const SearchInstance& instance) {
  return instance.is_directed() || instance.has_forbidden_edges();
}

/// The cost of some edges, and how many of them are forbidden; or a change in both.
struct Charge {
  double cost = 0;
  int forbidden = 0;

  Charge operator+(const Charge& other) const {
    return {cost + other.cost, forbidden + other.forbidden};
  }
  Charge operator-(const Charge& other) const {
    return {cost - other.cost, forbidden - other.forbidden};
  }
  bool operator<(const Charge& other) const {
    return std::pair(forbidden, cost) < std::pair(other.forbidden, other.cost);
  }
};

/// The rule of every move: fewer forbidden edges are always accepted, and more never. Only between
/// equal numbers does `is_cheap()` decide.
template <class IsCheap>
bool is_accepted(int forbidden_added, IsCheap is_cheap) {
  return forbidden_added == 0 ? is_cheap() : forbidden_added < 0;
}

using RouteId = std::int32_t;
inline constexpr RouteId no_route = -1;

/// The fleet's routes as circular doubly linked lists, with the cost of each route kept up to date.
/// Each route has its own copy of the depot, its home. A stop is a city or a home.
///
/// Forbidden edges are counted. In the costs each has a stand-in length, a few times the longest
/// allowed edge, so that it steers a search without drowning the other edges.
class LinkedRoutes {
 public:
  /// The instance and the fleet must outlive this object.
  LinkedRoutes(const SearchInstance& instance, const Fleet& fleet);

  void assign(const Tour& tour);
  Tour tour() const;

  /// The number of stops: the cities, followed by the homes of all routes but the first.
  City stops() const { return count(nodes_); }
  RouteId routes() const { return fleet_.salesmen; }
  City home(RouteId route) const { return route == 0 ? fleet_.depot : cities_ + route - 1; }
  bool is_home(City stop) const { return stop == fleet_.depot || stop >= cities_; }
  bool is_empty(RouteId route) const { return next(home(route)) == home(route); }

  City city_of(City stop) const { return stop < cities_ ? stop : depot_; }
  bool is_directed() const { return instance_.is_directed(); }

  double distance(City from, City to) const {
    return std::min(static_cast<double>(instance_.distance(city_of(from), city_of(to))), stand_in_);
  }
  /// The charge of one edge whose `distance` is `length`.
  Charge charge_of(double length) const { return {length, length >= stand_in_ ? 1 : 0}; }
  Charge charge(City from, City to) const { return charge_of(distance(from, to)); }
  Charge charge_after(City stop) const { return charge_of(edge_after(stop)); }
  double visit_cost(City stop) const { return fleet_.visit_cost(stop); }

  /// Returns `no_route` for a removed city.
  RouteId route_of(City stop) const { return nodes_[stop].route; }
  City next(City stop) const { return nodes_[stop].next; }
  /// For a removed city, returns the stop that preceded it.
  City previous(City stop) const { return nodes_[stop].previous; }
  /// The length of the edge from `stop` to the next stop.
  double edge_after(City stop) const { return nodes_[stop].edge; }
  double cost(RouteId route) const { return costs_[route]; }
  const std::vector<double>& costs() const { return costs_; }
  int forbidden_edges() const { return forbidden_edges_; }

  /// The length that inserting `city` after the stop `behind` would add.
  double detour(City city, City behind) const {
    return distance(behind, city) + distance(city, next(behind)) - edge_after(behind);
  }
  /// The detours for inserting `city` after `stop`, and before it.
  std::pair<double, double> detours_beside(City city, City stop) const {
    const double there = distance(city, stop);
    const double back = is_directed() ? distance(stop, city) : there;
    return {back + distance(city, next(stop)) - edge_after(stop),
            there + distance(previous(stop), city) - edge_after(previous(stop))};
  }

  void remove(City city) {
    Node& node = nodes_[city];
    const double before = edge_after(node.previous) + node.edge + visit_cost(city);
    costs_[std::exchange(node.route, no_route)] += link(node.previous, node.next) - before;
    set_edge(node, 0);
  }

  /// Inserts a removed city after the stop `behind`.
  void insert(City city, City behind) {
    const Node old = nodes_[behind];
    nodes_[city].route = old.route;
    costs_[old.route] += link(behind, city) + link(city, old.next) - old.edge + visit_cost(city);
  }

  /// Replaces the route's cities.
  void assign(RouteId route, std::span<const City> cities);

 private:
  struct Node {
    City next = no_city;
    City previous = no_city;
    RouteId route = no_route;
    double edge = 0;
  };

  /// Makes `to` follow `from`, and returns the length of that edge.
  double link(City from, City to) {
    nodes_[from].next = to;
    nodes_[to].previous = from;
    return set_edge(nodes_[from], distance(from, to));
  }

  double set_edge(Node& node, double length) {
    if (stand_in_ < infinity)
      forbidden_edges_ += charge_of(length).forbidden - charge_of(node.edge).forbidden;
    return node.edge = length;
  }

  const SearchInstance& instance_;
  const Fleet& fleet_;
  City depot_;
  City cities_;
  double stand_in_;
  int forbidden_edges_ = 0;
  std::vector<Node> nodes_;
  std::vector<double> costs_;
};

}  // namespace meguri::internal
