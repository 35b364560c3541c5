#pragma once

#include <utility>
#include <vector>

#include "salesmen/pressure.hpp"
#include "salesmen/route_map.hpp"

namespace meguri::internal {

/// Takes a few strings of cities around one place out of their routes, and puts each city back
/// where it costs least. This moves and exchanges cities between routes, and reorders them within.
class Reinsertion {
 public:
  /// Both must outlive this.
  Reinsertion(LinkedRoutes& routes, RouteMap& map)
      : routes_(routes), map_(map), before_(routes.routes()) {}

  /// Keeps the result unless the pressure rises by more than `tolerance`.
  void attempt(City centre, const Pressure& pressure, double tolerance, Random& random);

 private:
  /// A route as the attempt found it.
  struct Before {
    double cost = 0;
    double pressure = 0;
    double slope = 0;
    bool is_touched = false;
  };

  const Before& touch(RouteId route, const Pressure& pressure);
  void remove_strings(City centre, const Pressure& pressure, Random& random);
  City cheapest_place(City city, City centre, const Pressure& pressure, Random& random);
  void undo();

  LinkedRoutes& routes_;
  RouteMap& map_;
  std::vector<Before> before_;
  std::vector<RouteId> touched_;
  std::vector<std::pair<City, City>> removed_;  // Each with the stop that it was behind.
  std::vector<City> waiting_;
  std::vector<City> gaps_;  // The stops before the strings.
};

}  // namespace meguri::internal
