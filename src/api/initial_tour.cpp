#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "construct/mend.hpp"
#include "io/read/tour.hpp"
#include "meguri/meguri.hpp"
#include "model/problem/goal.hpp"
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
  std::vector<std::string> parts;
  if (dropped > 0) {
    parts.push_back(counted(dropped, "stop that the instance no longer has is dropped",
                            "stops that the instance no longer has are dropped"));
  }
  if (added > 0) parts.push_back(counted(added, "new city is inserted", "new cities are inserted"));
  return fmt::to_string(fmt::join(parts, ", and "));
}

TourFile mended_tour_file(const std::filesystem::path& path, const Problem& problem,
                          const Goal& goal) {
  auto [routes, notes, dropped, lists_rows] =
      read_routes(path, problem, {.goal = goal, .may_be_outdated = true});
  const City kept = cities_in(routes, problem.instance.size());
  const City added = problem.instance.size() - kept;
  if (dropped == 0 && added == 0) return {std::move(routes), std::move(notes)};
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
  notes.push_back(fmt::format("{}: {}", name, changes(dropped, added)));
  if (lists_rows) {
    notes.push_back(name +
                    ": it numbers the cities by their rows, which shift unless only the last ones "
                    "change; a .csv tour finds its cities by their cells");
  }
  return {mended_routes(problem.instance, goal, std::move(routes)), std::move(notes)};
}

}  // namespace
}  // namespace internal

TourFile read_initial_tour(const std::filesystem::path& path, const Instance& instance,
                           const Goal& goal) {
  const internal::Problem& problem = instance.problem();
  return internal::mended_tour_file(path, problem, validated_goal(problem, goal));
}

}  // namespace meguri
