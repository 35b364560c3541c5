#include "api/tours.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "api/result_files.hpp"
#include "construct/mend.hpp"
#include "io/plot/map_view.hpp"
#include "io/plot/plots.hpp"
#include "io/read/tour.hpp"
#include "io/report_file.hpp"
#include "io/write/tour.hpp"
#include "meguri/meguri.hpp"
#include "model/costs/path_costs.hpp"
#include "model/message.hpp"
#include "model/problem/cost_unit.hpp"
#include "model/problem/goal.hpp"
#include "model/problem/itinerary.hpp"
#include "support/text.hpp"

namespace meguri {
namespace internal {
namespace {

City cities_in(const std::vector<Route>& routes, City cities) {
  std::vector<bool> is_visited(cities);
  for (const Route& route : routes) {
    for (const City city : route) is_visited[city] = true;
  }
  return static_cast<City>(std::count(is_visited.begin(), is_visited.end(), true));
}

std::string changes(std::int64_t dropped, City added) {
  const std::string drops = counted(dropped, "stop that the instance no longer has is dropped",
                                    "stops that the instance no longer has are dropped");
  const std::string insertions = counted(added, "new city is inserted", "new cities are inserted");
  return added == 0 ? drops : dropped == 0 ? insertions : drops + ", and " + insertions;
}

/// An itinerary is plain data, which the caller may have changed.
void require_sound(const meguri::Instance& instance, const Itinerary& tour) {
  if (tour.routes.empty() || tour.routes[0].empty() || tour.costs.size() != tour.routes.size()) {
    throw InvalidTour("the itinerary needs routes, each with its cost; 'measure' makes one");
  }
  if (!tour.arrivals.empty() &&
      !std::ranges::equal(tour.arrivals, tour.routes, {}, std::ranges::size, std::ranges::size))
    throw InvalidTour("the itinerary needs an arrival for each stop, or none; 'measure' makes one");
  if (!tour.arrivals.empty()) check_departure(instance.problem(), tour.arrivals[0][0]);
  const Goal goal =
      validated_goal(instance.problem(), {count(tour.routes), tour.routes[0][0], tour.is_open});
  if (const auto fault = why_invalid(instance.problem(), goal, tour.routes))
    throw InvalidTour(*fault);
  if (instance.problem().instance.has_forbidden_edges())
    verified_itinerary(instance.problem(), goal, tour.routes);
}

}  // namespace

TourFile read_tour_file(const std::filesystem::path& path, const meguri::Instance& instance,
                        const Goal& goal, Front front) {
  validated_goal(instance.problem(), goal);
  ListedRoutes listed = read_routes(path, instance.problem(), {goal});
  return {std::move(listed.routes), spelled(listed.notes, front)};
}

TourFile read_initial_tour(const std::filesystem::path& path, const meguri::Instance& instance,
                           const Goal& given, Front front) {
  const Problem& problem = instance.problem();
  const Goal goal = validated_goal(problem, given);
  auto [routes, notes, dropped, lists_rows] =
      read_routes(path, problem, {.goal = goal, .may_be_outdated = true});
  const City kept = cities_in(routes, problem.instance.size());
  const City added = problem.instance.size() - kept;
  if (dropped == 0 && added == 0) return {std::move(routes), spelled(notes, front)};
  const std::string name = printable(path.string());
  if (kept == 0 || dropped > kept) {
    throw InvalidTour(
        fmt::format("{}: only {} of its {} stops are cities of {}; is it a tour of "
                    "another instance?",
                    name, kept, kept + dropped, problem.name));
  }
  if (routes.size() > 1 && count(routes) != goal.salesmen) {
    throw InvalidTour(fmt::format("{}: the number of routes is {}, but that of the salesmen is {}",
                                  name, routes.size(), goal.salesmen));
  }
  notes.emplace_back(fmt::format("{}: {}", name, changes(dropped, added)));
  if (lists_rows) {
    notes.emplace_back(
        name +
        ": it numbers the cities by their rows, which shift unless only the last ones "
        "change; a .csv tour finds its cities by their cells");
  }
  // The cheapest estimates of paths are enough to find a place for each new city.
  const SearchInstance distances = problem.awaits_paths
                                       ? path_instance(problem, goal, {}, 1, Deadline()).instance
                                       : SearchInstance();
  return {
      mended_routes(problem.awaits_paths ? distances : problem.instance, goal, std::move(routes)),
      spelled(notes, front)};
}

}  // namespace internal

Itinerary measure(const Instance& instance, std::vector<Route> routes, const Goal& goal) {
  const internal::Problem& problem = instance.problem();
  return verified_itinerary(problem, validated_goal(problem, goal), std::move(routes));
}

std::vector<Route> read_tour(const std::filesystem::path& path, const Instance& instance) {
  return read_tour_file(path, instance).routes;
}

TourFile read_tour_file(const std::filesystem::path& path, const Instance& instance,
                        const Goal& goal) {
  return internal::read_tour_file(path, instance, goal, internal::Front::library);
}

TourFile read_initial_tour(const std::filesystem::path& path, const Instance& instance,
                           const Goal& goal) {
  return internal::read_initial_tour(path, instance, goal, internal::Front::library);
}

std::string format_plot(const Instance& instance, const Itinerary& tour) {
  internal::require_sound(instance, tour);
  return format_tour_plot(instance.problem(), tour);
}

void write_tour(const std::filesystem::path& path, const Instance& instance,
                const Itinerary& tour) {
  const internal::Problem& problem = instance.problem();
  internal::require_sound(instance, tour);
  checked_output(problem, path).write(tour_format(path, problem).format(problem, tour));
}

void write_plot(const std::filesystem::path& path, const Instance& instance,
                const Itinerary& tour) {
  const internal::Problem& problem = instance.problem();
  internal::require_sound(instance, tour);
  internal::require_coordinates(problem);
  checked_output(problem, path).write(format_tour_plot(problem, tour));
}

void write_report(const std::filesystem::path& path, const Result& result) {
  internal::OutputFile(path).write(internal::format_report(result));
}

}  // namespace meguri
