#include "solve/kinds/route_polish.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "salesmen/depot_copies.hpp"
#include "solve/rounds/rounds.hpp"

namespace meguri::internal {
namespace {

constexpr City most_cities_for_one_slave = 20'000;
constexpr City fewest_cities_for_eax = 150;
constexpr Seconds least_time_for_eax = 40e-6;  // Per city.

Task polishing_task(const Run& run, const SearchInstance* held, const Route& route, Seed seed,
                    Seconds duration) {
  PieceWork work{piece_for_task(run, {route}, held), LkOptions{.kicks_per_city = 1}};
  if (count(route) >= fewest_cities_for_eax && duration >= least_time_for_eax * count(route))
    work.search = EaxOptions{.population = duration < infinity ? 40 : 10};
  return {std::move(work), seed};
}

}  // namespace

Route solve_part(Run& run, const Route& cities, bool is_ordered, Seconds duration) {
  const SearchInstance part = run.instance.select(cities);
  return reordered(
      cities, solve_aside(run, CanonicalInstance(part),
                          {with_length(part, is_ordered ? identity_tour(count(cities)) : Tour()),
                           duration}));
}

Tour OneTourSearch::solve(Run& run, Seconds duration) {
  constexpr double most_time_for_allowed_routes = 0.7;
  const Countdown end(duration);
  const Fleet& fleet = run.fleet;
  const City cities = run.instance.size();
  if (!run.best.exists()) run.offer(split_evenly(identity_tour(cities), fleet));
  if (!copied_) copied_ = instance_with_depot_copies(run.instance, fleet, run.deadline());
  if (!copied_) return run.best.tour();
  if (!canonical_) lease_ = run.master.lease(canonical_.emplace(*copied_).instance());
  const Seconds patience =
      run.best.is_allowed() ? 0 : most_time_for_allowed_routes * run.stop.time_left();
  Tour routes = routes_from_depot_copies(
      solve_aside(run, *canonical_,
                  {with_length(*copied_, with_depot_copies(run.best.tour(), fleet.depot, cities)),
                   std::max(0.0, end.remaining()), patience}),
      fleet);
  run.offer(routes);
  return routes;
}

void polish_routes(Run& run, const Tour& tour, Seconds duration) {
  std::vector<Route> routes = routes_of(tour, run.fleet.depot);
  const auto time_for = [&](const Route& route) { return duration * count(route) / count(tour); };
  std::vector<Route*> short_routes;
  for (Route& route : routes) {
    if (count(route) > most_cities_for_one_slave) {
      route = solve_part(run, route, true, time_for(route));
    } else if (count(route) > 3) {
      short_routes.push_back(&route);
    }
  }
  const std::vector<Member> ranks = run.master.fastest_ranks(run.master.ranks());
  const int turns = divide_up(count(short_routes), count(ranks));
  const Seed seed = run.next_seed();
  const SearchInstance* held = distribute_if_matrix(run);
  const auto make = [&](int index) {
    const Route& route = *short_routes[index];
    return polishing_task(run, held, route, stream_seed(seed, index),
                          time_for(route) * count(short_routes) / turns);
  };
  const auto accept = [&](int index, const TaskResult& result) {
    *short_routes[index] = reordered(*short_routes[index], unpack_order(result.tour));
    run.exchanges += result.exchanges;
  };
  Batch batch{.tasks = count(short_routes),
              .make = make,
              .accept = accept,
              .timing = run.timing(),
              .held = held};
  if (duration < infinity) {
    std::vector<double> times;
    times.reserve(short_routes.size());
    for (const Route* route : short_routes) times.push_back(time_for(*route));
    batch.duration = std::reduce(times.begin(), times.end());
    batch.layout = lay_out_given_tasks(ranks, std::move(times), false);
  }
  run.master.run(batch, run.deadline());
  run.offer(concatenated(routes));
}

}  // namespace meguri::internal
