#include "salesmen/reinsertion.hpp"

#include <algorithm>
#include <span>
#include <tuple>

namespace meguri::internal {
namespace {

constexpr int most_strings = 3;
constexpr int longest_string = 10;
// A city is usually tried beside this many neighbours, and one time in `period_of_wide_search`
// beside all of them.
constexpr int usual_neighbours = 5;
constexpr int period_of_wide_search = 8;

}  // namespace

void Reinsertion::attempt(City centre, const SmoothObjective& smooth, double tolerance,
                          Random& random) {
  if (random.below(period_of_wide_search) == 0) map_.look_for_passing_edges(centre, random);
  const int forbidden_before = routes_.forbidden_edges();
  remove_strings(centre, smooth, random);
  random.shuffle(waiting_);
  if (random.coin()) {
    std::ranges::sort(waiting_, {},
                      [&](City city) { return std::pair(-routes_.distance(city, centre), city); });
  }
  // No route may stay empty, so each emptied route gets a city first.
  Position placed = 0;
  for (const RouteId route : touched_) {
    if (routes_.is_empty(route)) routes_.insert(waiting_[placed++], routes_.home(route));
  }
  for (const City city : std::span(waiting_).subspan(placed)) {
    routes_.insert(city, cheapest_place(city, centre, smooth, random));
  }
  double rise = 0;
  for (const RouteId route : touched_) {
    if (routes_.cost(route) != before_[route].cost)
      rise += smooth(routes_.cost(route)) - before_[route].smooth;
    before_[route].is_touched = false;
  }
  touched_.clear();
  if (!is_accepted(routes_.forbidden_edges() - forbidden_before, [&] { return rise <= tolerance; }))
    undo();
}

/// Records the route's state on the first call of an attempt, and returns that record.
const Reinsertion::Before& Reinsertion::touch(RouteId route, const SmoothObjective& smooth) {
  if (!before_[route].is_touched) {
    const double cost = routes_.cost(route);
    before_[route] = {cost, smooth(cost), smooth.slope(cost), true};
    touched_.push_back(route);
  }
  return before_[route];
}

void Reinsertion::remove_strings(City centre, const SmoothObjective& smooth, Random& random) {
  removed_.clear();
  waiting_.clear();
  gaps_.clear();
  const auto remove_string = [&](City city) {
    touch(routes_.route_of(city), smooth);
    const int length = 1 + random.below(longest_string);
    City gap = routes_.previous(city);
    for (int back = random.below(length); back > 0 && !routes_.is_home(gap); --back)
      gap = routes_.previous(gap);
    gaps_.push_back(gap);
    for (int left = length; left > 0 && !routes_.is_home(routes_.next(gap)); --left) {
      removed_.emplace_back(routes_.next(gap), gap);
      waiting_.push_back(routes_.next(gap));
      routes_.remove(routes_.next(gap));
    }
  };
  const int strings = 1 + random.below(most_strings);
  remove_string(centre);
  const auto remove_near = [&](City city) {
    if (count(gaps_) < strings && !routes_.is_home(city) && routes_.route_of(city) != no_route)
      remove_string(city);
  };
  // Sometimes one string is taken from anywhere, so that distant routes can trade their last
  // cities.
  if (random.below(4 * period_of_wide_search) == 0) remove_near(random.below(routes_.stops()));
  for (const City city : map_.neighbours(centre)) remove_near(city);
}

/// Returns the stop after which inserting `city` raises the smooth objective least. While a route
/// is below its cost before the attempt, a detour is charged at the slope of that old cost.
/// Otherwise the routes that lost most would attract cities from far away.
[[gnu::flatten]] City Reinsertion::cheapest_place(City city, City centre,
                                                  const SmoothObjective& smooth, Random& random) {
  double least = infinity;
  City best = no_city;
  const double visit = routes_.visit_cost(city);
  const auto consider = [&](City from, double detour) {
    const RouteId route = routes_.route_of(from);
    const Before& before = touch(route, smooth);
    const double added = detour + visit;
    if (added * before.slope >= least) return;
    const double cost = routes_.cost(route);
    double rise = added * before.slope;
    if (cost + added > before.cost) {
      rise =
          smooth(cost + added) -
          (cost > before.cost ? smooth(cost) : before.smooth - (before.cost - cost) * before.slope);
    }
    if (rise < least) std::tie(least, best) = std::pair(rise, from);
  };
  const auto consider_after = [&](City from) {
    if (routes_.route_of(from) != no_route) consider(from, routes_.detour(city, from));
  };
  const auto consider_beside = [&](City stop) {
    const auto [after, before] = routes_.detours_beside(city, stop);
    consider(stop, after);
    consider(routes_.previous(stop), before);
  };
  const bool is_wide = random.below(period_of_wide_search) == 0;
  int left = is_wide ? routes_.stops() : usual_neighbours;
  for (const City other : map_.neighbours(city)) {
    if (routes_.route_of(other) == no_route) continue;
    consider_beside(routes_.is_home(other) ? routes_.home(random.below(routes_.routes())) : other);
    if (--left == 0) break;
  }
  for (const City gap : gaps_) consider_after(gap);
  for (const City from : map_.passing(centre)) consider_after(from);
  if (is_wide || best == no_city) consider_beside(routes_.home(random.below(routes_.routes())));
  return best;
}

[[gnu::flatten]] void Reinsertion::undo() {
  for (const City city : waiting_) routes_.remove(city);
  for (; !removed_.empty(); removed_.pop_back())
    routes_.insert(removed_.back().first, removed_.back().second);
}

}  // namespace meguri::internal
