#include "salesmen/tail_exchange.hpp"

#include <algorithm>
#include <span>

namespace meguri::internal {
namespace {

constexpr std::size_t neighbours_tried = 6;

}  // namespace

void TailExchange::pass(const SmoothObjective& smooth, double temperature, Random& random) {
  sums_.begin_pass();
  const City first = random.below(routes_.stops());
  for (City step = 0; step < routes_.stops() && !sums_.is_pass_spent(); ++step) {
    const City city = (first + step) % routes_.stops();
    if (routes_.is_home(city)) continue;
    const double tolerance = draw_tolerance(temperature, random);
    const bool is_after = random.coin();
    const std::span<const City> neighbours = map_.neighbours(city);
    const Cut cut = sums_.cut_at(city, is_after);
    const auto joins = [&](City other) {
      if (routes_.is_home(other) || other == city) return false;
      if (routes_.route_of(other) == routes_.route_of(city))
        return try_reversal(cut, sums_.cut_at(other, is_after), smooth, tolerance);
      return try_exchange(cut, sums_.cut_at(other, is_after), smooth, tolerance) ||
             try_exchange(cut, sums_.cut_at(other, !is_after), smooth, tolerance);
    };
    if (!std::ranges::any_of(neighbours.first(std::min(neighbours_tried, neighbours.size())),
                             joins)) {
      joins(neighbours[random.below(count(neighbours))]);
    }
  }
}

bool TailExchange::try_reversal(const Cut& a, const Cut& b, const SmoothObjective& smooth,
                                double tolerance) {
  if (a.far.stop == b.near.stop || b.far.stop == a.near.stop) return false;
  const RouteSums::Reversal reversal = sums_.reversal_between(a, b);
  const Charge added = reversal.added;
  const RouteId id = routes_.route_of(reversal.last);
  const auto is_cheap = [&] {
    return added.cost <= 4 * tolerance &&
           smooth.rise(routes_.cost(id), routes_.cost(id) + added.cost) <= tolerance;
  };
  if (!is_accepted(added.forbidden, is_cheap)) return false;
  Route route;
  append_way_home(routes_.next(routes_.home(id)), true, route);
  std::reverse(route.begin() + sums_.place(reversal.before),
               route.begin() + sums_.place(reversal.last));
  sums_.rebuild(id, route);
  return true;
}

/// Joins the near parts of two cuts into one route, and their far parts into another.
bool TailExchange::try_exchange(const Cut& a, const Cut& b, const SmoothObjective& smooth,
                                double tolerance) {
  if (routes_.is_home(a.far.stop) && routes_.is_home(b.far.stop)) return false;
  const RouteId first = routes_.route_of(a.near.stop);
  const RouteId second = routes_.route_of(b.near.stop);
  const Joint near = sums_.joint(a.near, b.near);
  const Joint far = sums_.joint(a.far, b.far);
  const Charge added =
      near.charge + far.charge - routes_.charge_of(a.length) - routes_.charge_of(b.length);
  const auto is_cheap = [&] {
    return smooth(near.charge.cost) + smooth(far.charge.cost) - smooth(routes_.cost(first)) -
               smooth(routes_.cost(second)) <=
           tolerance;
  };
  if (!is_accepted(added.forbidden, is_cheap)) return false;
  const Route near_route = joined(a.near, b.near, near);
  const Route far_route = joined(a.far, b.far, far);
  sums_.rebuild(first, near_route);
  sums_.rebuild(second, far_route);
  return true;
}

Route TailExchange::joined(const Part& a, const Part& b, const Joint& joint) const {
  Route route;
  append_way_home(a.stop, !a.is_head, route);
  std::ranges::reverse(route);
  append_way_home(b.stop, !b.is_head, route);
  if (joint.is_swapped) std::ranges::reverse(route);
  return route;
}

void TailExchange::append_way_home(City from, bool is_forward, Route& route) const {
  for (; !routes_.is_home(from); from = is_forward ? routes_.next(from) : routes_.previous(from))
    route.push_back(from);
}

}  // namespace meguri::internal
