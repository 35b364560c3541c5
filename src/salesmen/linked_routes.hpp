#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/fleet.hpp"

namespace meguri::internal {

using RouteId = std::int32_t;
inline constexpr RouteId no_route = -1;

/// The fleet's routes as rings, each through its own copy of the depot, with their costs.
class LinkedRoutes {
 public:
  /// The fleet must outlive this.
  LinkedRoutes(const Instance& instance, const Fleet& fleet);

  void assign(const Tour& tour);
  Tour tour() const;

  /// The cities and the further copies of the depot.
  City stops() const { return sites_.size(); }
  RouteId routes() const { return fleet_.salesmen; }
  City home(RouteId route) const { return route == 0 ? fleet_.depot : cities_ + route - 1; }
  bool is_home(City stop) const { return stop == fleet_.depot || stop >= cities_; }
  bool is_empty(RouteId route) const { return next(home(route)) == home(route); }

  double distance(City a, City b) const { return static_cast<double>(sites_.distance(a, b)); }
  double visit_cost(City stop) const { return fleet_.visit_cost(stop); }

  RouteId route_of(City stop) const { return nodes_[stop].route; }
  City next(City stop) const { return nodes_[stop].next; }
  /// Of a removed city, the stop that it was behind.
  City previous(City stop) const { return nodes_[stop].previous; }
  double edge_after(City stop) const { return nodes_[stop].edge; }
  double cost(RouteId route) const { return costs_[route]; }
  const std::vector<double>& costs() const { return costs_; }

  void remove(City city) {
    Node& node = nodes_[city];
    const double before = edge_after(node.previous) + node.edge + visit_cost(city);
    costs_[std::exchange(node.route, no_route)] += link(node.previous, node.next) - before;
  }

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

  double link(City from, City to) {
    nodes_[from].next = to;
    nodes_[to].previous = from;
    return nodes_[from].edge = distance(from, to);
  }

  const Fleet& fleet_;
  City cities_;
  Instance sites_;
  std::vector<Node> nodes_;
  std::vector<double> costs_;
};

}  // namespace meguri::internal
