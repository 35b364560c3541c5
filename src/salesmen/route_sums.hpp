#pragma once

#include <cstdint>
#include <vector>

#include "salesmen/linked_routes.hpp"

namespace meguri::internal {

/// Tells a move what its new routes would cost, in constant time, from running sums along each
/// route. These hold from `begin_pass` for as long as the routes change only through `rebuild`.
class RouteSums {
 public:
  /// The part of a cut route between `stop` and the depot. It is empty if `stop` is a home.
  struct Part {
    City stop;
    bool is_head;  // Whether the route leads from the depot to `stop`, rather than back.
    double cost;
  };

  /// A route without one edge. The near part holds the city at which it was cut.
  struct Cut {
    Part near;
    Part far;
    double length;  // Of the edge.

    City tail() const { return near.is_head ? near.stop : far.stop; }
  };

  /// A route made of two parts. It counts only the forbidden edges that the parts did not have.
  struct Joint {
    Charge charge;
    bool is_swapped = false;  // Whether the second part comes first.
  };

  /// A reversal of the stretch that begins after `before` and ends with `last`.
  struct Reversal {
    City before;
    City last;
    Charge added;
  };

  /// `routes` must outlive this object.
  explicit RouteSums(LinkedRoutes& routes);

  void begin_pass();
  /// A move relinks every city of its routes, so a pass may make only so many.
  bool is_pass_spent() const;
  /// Replaces the route's cities.
  void rebuild(RouteId route, const Route& cities);

  /// The cost of the route from its home up to and including the visit of `stop`.
  double cost_up_to(City stop) const { return costs_[stop]; }
  /// The stop's place in its route. A home has place 0.
  Position place(City stop) const { return places_[stop]; }

  /// The cost of a new edge of `length` and of the stretch that it leads to. That stretch came
  /// after the stop `before`, and ends with the stop `last`, or at the depot if that is `no_city`.
  double cost_onward(double length, City before, City last) const {
    return length - costs_[before] - routes_.edge_after(before) +
           (last == no_city ? routes_.cost(routes_.route_of(before)) : costs_[last]);
  }

  /// Cuts the edge after the city, or the one before it.
  Cut cut_at(City city, bool is_after) const;
  /// The 2-opt move between two cuts of one route.
  Reversal reversal_between(const Cut& a, const Cut& b) const;
  /// Joins two parts at their stops, in the cheaper direction.
  Joint joint(const Part& a, const Part& b) const;

 private:
  Charge reversal_of(const Part& part) const;
  void update(RouteId route);

  LinkedRoutes& routes_;
  std::vector<double> costs_;
  std::vector<Position> places_;
  /// For directed costs: what it adds to travel the other way from the home to each stop, and round
  /// each whole route.
  std::vector<Charge> reversals_;
  std::vector<Charge> route_reversals_;
  std::int64_t rebuilt_ = 0;  // The number of cities relinked in this pass.
};

}  // namespace meguri::internal
