#include "salesmen/route_sums.hpp"

#include <utility>

namespace meguri::internal {

RouteSums::RouteSums(LinkedRoutes& routes)
    : routes_(routes),
      costs_(routes.stops()),
      places_(routes.stops()),
      reversals_(routes.is_directed() ? routes.stops() : 0),
      route_reversals_(routes.routes()) {}

void RouteSums::begin_pass() {
  for (RouteId route = 0; route < routes_.routes(); ++route) update(route);
  rebuilt_ = 0;
}

bool RouteSums::is_pass_spent() const {
  constexpr std::int64_t most_rebuilt_per_city = 10;
  return rebuilt_ >= most_rebuilt_per_city * routes_.stops();
}

void RouteSums::rebuild(RouteId route, const Route& cities) {
  routes_.assign(route, cities);
  update(route);
  rebuilt_ += count(cities);
}

RouteSums::Cut RouteSums::cut_at(City city, bool is_after) const {
  const double whole = routes_.cost(routes_.route_of(city));
  const City beyond = is_after ? routes_.next(city) : routes_.previous(city);
  const double length = routes_.edge_after(is_after ? city : beyond);
  const double near = is_after ? costs_[city] : whole - costs_[city] + routes_.visit_cost(city);
  return {{city, is_after, near}, {beyond, !is_after, whole - near - length}, length};
}

RouteSums::Reversal RouteSums::reversal_between(const Cut& a, const Cut& b) const {
  City before = a.tail();
  City last = b.tail();
  if (places_[before] > places_[last]) std::swap(before, last);
  const City first = routes_.next(before);
  Charge added = routes_.charge(before, last) + routes_.charge(first, routes_.next(last)) -
                 routes_.charge_of(a.length) - routes_.charge_of(b.length);
  if (routes_.is_directed()) added = added + reversals_[last] - reversals_[first];
  return {before, last, added};
}

[[gnu::flatten]] RouteSums::Joint RouteSums::joint(const Part& a, const Part& b) const {
  const Charge plain = Charge{a.cost} + routes_.charge(a.stop, b.stop) + Charge{b.cost};
  if (!routes_.is_directed()) return {plain};
  // The part that comes first must be a head, and the other must not, or else they are reversed.
  Charge forward = plain;
  Charge backward = Charge{a.cost} + routes_.charge(b.stop, a.stop) + Charge{b.cost};
  Charge& reverses_a = a.is_head ? backward : forward;
  reverses_a = reverses_a + reversal_of(a);
  Charge& reverses_b = b.is_head ? forward : backward;
  reverses_b = reverses_b + reversal_of(b);
  return backward < forward ? Joint{backward, true} : Joint{forward};
}

Charge RouteSums::reversal_of(const Part& part) const {
  if (routes_.is_home(part.stop)) return {};
  const Charge head = reversals_[part.stop];
  return part.is_head ? head : route_reversals_[routes_.route_of(part.stop)] - head;
}

void RouteSums::update(RouteId route) {
  const City home = routes_.home(route);
  double cost = 0;
  Position place = 0;
  for (City stop = home; routes_.next(stop) != home; stop = routes_.next(stop)) {
    const City next = routes_.next(stop);
    costs_[next] = cost += routes_.edge_after(stop) + routes_.visit_cost(next);
    places_[next] = ++place;
  }
  if (!routes_.is_directed()) return;
  Charge reversal;
  for (City stop = home;; stop = routes_.next(stop)) {
    const City next = routes_.next(stop);
    reversal = reversal + routes_.charge(next, stop) - routes_.charge_after(stop);
    if (next == home) break;
    reversals_[next] = reversal;
  }
  route_reversals_[route] = reversal;
}

}  // namespace meguri::internal
