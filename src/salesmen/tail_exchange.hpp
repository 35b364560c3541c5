#pragma once

#include <cstdint>
#include <vector>

#include "salesmen/pressure.hpp"
#include "salesmen/route_map.hpp"

namespace meguri::internal {

/// Joins two neighbours by cutting an edge beside each. Two routes thereby exchange their tails,
/// and within one route it is a 2-opt move.
class TailExchange {
 public:
  /// Both must outlive this.
  TailExchange(LinkedRoutes& routes, const RouteMap& map)
      : routes_(routes), map_(map), heads_(routes.stops()) {}

  /// One pass over the cities, with moves accepted as at that temperature.
  void pass(const Pressure& pressure, double temperature, Random& random);

 private:
  /// An edge that is cut, seen from one end.
  struct Cut {
    City stop;
    bool is_after;  // The edge leads on from the stop.
    City beyond;
    double length;
    double near_cost;  // Of the way from the depot that ends in the stop.
    double far_cost;
  };

  Cut cut_at(City city, bool is_after) const;
  bool attempt(const Cut& a, const Cut& b, const Pressure& pressure, double tolerance);
  void exchange(const Cut& a, const Cut& b);
  void reverse(const Cut& a, const Cut& b);
  void append_way_home(City from, bool is_forward, Route& route) const;
  void rebuild(RouteId route, const Route& cities);
  void measure_heads(RouteId route);

  LinkedRoutes& routes_;
  const RouteMap& map_;
  std::vector<double> heads_;  // Each city's route's cost up to and with it.
  std::int64_t rebuilt_ = 0;
};

}  // namespace meguri::internal
