#include "solve/route_polish.hpp"

#include <utility>
#include <vector>

#include "solve/solve.hpp"

namespace meguri::internal {
namespace {

constexpr City most_cities_for_one_slave = 20'000;
constexpr City fewest_cities_for_eax = 150;
constexpr Seconds least_time_for_eax = 40e-6;  // For each city.

Task polishing_task(Instance route, Seed seed, Seconds allowance) {
  if (route.size() < fewest_cities_for_eax || allowance < least_time_for_eax * route.size()) {
    return {PieceWork{std::move(route), LkOptions{.kicks_per_city = 1}}, seed, allowance};
  }
  return {PieceWork{std::move(route), EaxOptions{.population = allowance < infinity ? 40 : 10,
                                                 .duration = allowance}},
          seed, allowance};
}

}  // namespace

Route solve_part(Run& run, const Route& cities, bool is_ordered, Seconds duration) {
  const Instance part = run.instance().select(cities);
  Settings settings{
      .budget = {.time_limit = duration}, .seed = run.next_seed(), .slaves = run.slaves()};
  if (duration == infinity) settings.budget.rounds = 1;
  settings.budget.ends_on_stall = true;
  const Deadline deadline = run.deadline();
  const Hooks hooks{.should_stop = [&] { return deadline.passed(); }};
  const Start start{is_ordered ? measured(part, identity_tour(part.size())) : Solution{}};
  return reordered(cities, solve(run.master(), CanonicalInstance(part), Method("auto"), start,
                                 settings, Stopwatch(), hooks)
                               .tour);
}

void polish_routes(Run& run, const Tour& tour, Seconds duration) {
  std::vector<Route> routes = routes_of(tour, run.fleet().depot);
  const auto time_for = [&](const Route& route) { return duration * count(route) / count(tour); };
  std::vector<Route*> short_routes;
  for (Route& route : routes) {
    if (count(route) > most_cities_for_one_slave) {
      route = solve_part(run, route, true, time_for(route));
    } else if (count(route) > 3) {
      short_routes.push_back(&route);
    }
  }
  const int ranks = run.master().ranks();
  const int turns = (count(short_routes) + ranks - 1) / ranks;
  const Seed seed = run.next_seed();
  const auto make = [&](int index) {
    const Route& route = *short_routes[index];
    return polishing_task(run.instance().select(route), stream_seed(seed, index),
                          time_for(route) * count(short_routes) / turns);
  };
  const auto accept = [&](int index, const TaskResult& result) {
    *short_routes[index] = reordered(*short_routes[index], result.tour);
  };
  run.master().run({count(short_routes), make, accept}, run.deadline());
  run.offer(joined(routes));
}

}  // namespace meguri::internal
