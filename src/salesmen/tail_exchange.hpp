#pragma once

#include "salesmen/route_map.hpp"
#include "salesmen/route_sums.hpp"
#include "salesmen/smooth_objective.hpp"

namespace meguri::internal {

/// A move that joins a city to one of its neighbours by cutting one edge at each. Between two
/// routes this exchanges their tails (2-opt*); within one route it is a 2-opt move. With directed
/// costs a reversed stretch is charged in its new direction, and each of two new routes is
/// travelled in its cheaper direction.
class TailExchange {
 public:
  /// The arguments must outlive this object.
  TailExchange(const LinkedRoutes& routes, RouteSums& sums, const RouteMap& map)
      : routes_(routes), sums_(sums), map_(map) {}

  /// Tries moves at each city once, and accepts them as simulated annealing does at `temperature`.
  void pass(const SmoothObjective& smooth, double temperature, Random& random);

 private:
  using Part = RouteSums::Part;
  using Cut = RouteSums::Cut;
  using Joint = RouteSums::Joint;

  bool try_reversal(const Cut& a, const Cut& b, const SmoothObjective& smooth, double tolerance);
  bool try_exchange(const Cut& a, const Cut& b, const SmoothObjective& smooth, double tolerance);
  Route joined(const Part& a, const Part& b, const Joint& joint) const;
  void append_way_home(City from, bool is_forward, Route& route) const;

  const LinkedRoutes& routes_;
  RouteSums& sums_;
  const RouteMap& map_;
};

}  // namespace meguri::internal
