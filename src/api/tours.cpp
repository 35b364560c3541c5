#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "api/saver.hpp"
#include "io/itinerary.hpp"
#include "io/report.hpp"
#include "io/tour_file.hpp"
#include "io/tour_plot.hpp"
#include "meguri/meguri.hpp"

namespace meguri {

Itinerary measure(const Instance& instance, std::vector<Route> routes, const Goal& goal) {
  const internal::Problem& problem = instance.problem();
  const Goal settled = settled_goal(problem, goal);
  if (const std::optional<std::string> fault = fault_in(problem, settled, routes))
    throw InvalidTour(*fault);
  return itinerary_of(problem, settled, std::move(routes));
}

std::vector<Route> read_tour(const std::filesystem::path& path, const Instance& instance) {
  return read_routes(path, instance.problem());
}

namespace {

/// An itinerary is plain data, which the caller may have changed.
void require_sound(const Instance& instance, const Itinerary& tour) {
  if (tour.routes.empty() || tour.routes[0].empty() || tour.costs.size() != tour.routes.size()) {
    throw InvalidTour("the itinerary needs routes, each with its cost; 'measure' makes one");
  }
  const Goal goal = settled_goal(instance.problem(),
                                 {internal::count(tour.routes), tour.routes[0][0], tour.is_open});
  if (const auto fault = fault_in(instance.problem(), goal, tour.routes)) throw InvalidTour(*fault);
}

}  // namespace

void write_tour(const std::filesystem::path& path, const Instance& instance,
                const Itinerary& tour) {
  const internal::Problem& problem = instance.problem();
  require_sound(instance, tour);
  output_beside(problem, path).write(format_tour(tour_format(path, problem), problem, tour));
}

void write_plot(const std::filesystem::path& path, const Instance& instance,
                const Itinerary& tour) {
  require_sound(instance, tour);
  output_beside(instance.problem(), path).write(format_tour_plot(instance.problem(), tour));
}

void write_report(const std::filesystem::path& path, const Result& result) {
  internal::OutputFile(path).write(internal::format_report(result));
}

}  // namespace meguri
