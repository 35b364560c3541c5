#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "api/result_files.hpp"
#include "io/plot/tour_plot.hpp"
#include "io/read/tour.hpp"
#include "io/write/report.hpp"
#include "io/write/tour.hpp"
#include "meguri/meguri.hpp"
#include "model/problem/itinerary.hpp"

namespace meguri {

Itinerary measure(const Instance& instance, std::vector<Route> routes, const Goal& goal) {
  const internal::Problem& problem = instance.problem();
  return verified_itinerary(problem, validated_goal(problem, goal), std::move(routes));
}

std::vector<Route> read_tour(const std::filesystem::path& path, const Instance& instance) {
  return read_tour_file(path, instance).routes;
}

TourFile read_tour_file(const std::filesystem::path& path, const Instance& instance,
                        const Goal& goal) {
  validated_goal(instance.problem(), goal);
  internal::ListedRoutes listed = read_routes(path, instance.problem(), {goal});
  return {std::move(listed.routes), std::move(listed.notes)};
}

namespace {

/// An itinerary is plain data, which the caller may have changed.
void require_sound(const Instance& instance, const Itinerary& tour) {
  if (tour.routes.empty() || tour.routes[0].empty() || tour.costs.size() != tour.routes.size()) {
    throw InvalidTour("the itinerary needs routes, each with its cost; 'measure' makes one");
  }
  const Goal goal = validated_goal(instance.problem(),
                                   {internal::count(tour.routes), tour.routes[0][0], tour.is_open});
  if (const auto fault = why_invalid(instance.problem(), goal, tour.routes))
    throw InvalidTour(*fault);
  if (instance.problem().instance.has_forbidden_edges())
    verified_itinerary(instance.problem(), goal, tour.routes);
}

}  // namespace

std::string format_plot(const Instance& instance, const Itinerary& tour) {
  require_sound(instance, tour);
  return format_tour_plot(instance.problem(), tour);
}

void write_tour(const std::filesystem::path& path, const Instance& instance,
                const Itinerary& tour) {
  const internal::Problem& problem = instance.problem();
  require_sound(instance, tour);
  checked_output(problem, path).write(tour_format(path, problem).format(problem, tour));
}

void write_plot(const std::filesystem::path& path, const Instance& instance,
                const Itinerary& tour) {
  const std::string picture = format_plot(instance, tour);
  checked_output(instance.problem(), path).write(picture);
}

void write_report(const std::filesystem::path& path, const Result& result) {
  internal::OutputFile(path).write(internal::format_report(result));
}

}  // namespace meguri
