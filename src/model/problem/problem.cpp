#include "model/problem/problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meguri::internal {
namespace {

/// The median distance from a few cities to their nearest neighbours on other spots.
double typical_nearest(const SearchInstance& instance) {
  constexpr City samples = 15;
  std::vector<Length> nearest;
  for (City city = 0; city < instance.size(); city += 1 + instance.size() / samples) {
    Length& least = nearest.emplace_back(0);
    instance.for_each_edge(city, [&](City /*to*/, Length length) {
      if (length != 0 && (least == 0 || std::abs(length) < least)) least = std::abs(length);
    });
  }
  std::ranges::sort(nearest);
  return static_cast<double>(nearest[nearest.size() / 2]);
}

}  // namespace

void Problem::set_points(std::vector<Point> points, Norm norm) {
  const std::vector<Edge> fixed = instance.fixed_edges();
  input_coordinates = std::move(points);
  RealInstance real = real_instance(input_coordinates, norm);
  instance = std::move(real.instance);
  units = real.units;
  for (const Edge& edge : fixed) instance.fix(edge);
}

void Problem::remeasure(Norm norm) {
  if (!instance.has_points()) reading = {"the coordinates for display"};
  if (is_on_globe()) reading.unit = "degrees";
  has_places_beside_costs = false;
  fixed_arcs.clear();
  paths.reset();
  awaits_paths = false;
  set_points(coordinates(), norm);
}

void Problem::set_places(std::vector<Point> latitudes_and_longitudes) {
  input_coordinates = std::move(latitudes_and_longitudes);
  RealInstance real = globe_instance(input_coordinates);
  instance = std::move(real.instance);
  units = real.units;
}

void Problem::set_costs(RealInstance costs) {
  has_places_beside_costs = is_on_globe();
  std::vector<Point> kept = coordinates();
  for (City city = 0; has_places_beside_costs && city < count(kept); ++city)
    kept[city] = place(city);
  input_coordinates = std::move(kept);
  instance = std::move(costs.instance);
  units = std::move(costs.units);
  fixed_arcs.clear();
  paths.reset();
  awaits_paths = false;
}

void Problem::take_costs(Problem other) {
  set_costs({std::move(other.instance), std::move(other.units)});
  reading = std::move(other.reading);
  notes.insert(notes.end(), other.notes.begin(), other.notes.end());
  fixed_arcs = std::move(other.fixed_arcs);
  paths = std::move(other.paths);
  awaits_paths = other.awaits_paths;
  costs_source = other.costs_source.empty() ? other.source : other.costs_source;
}

Point Problem::place(City city) const {
  Point place = input_coordinates[city];
  if (instance.metric() == Metric::sphere_kilometres)
    place = {geo_degrees(place.x), geo_degrees(place.y)};
  return {place.x, std::remainder(place.y, 360)};
}

std::string Problem::label(City city) const {
  for (const Role role : {Role::name, Role::id}) {
    if (table && table->columns.has(role)) return table->row(city)[table->columns[role]];
  }
  return std::to_string(ids.of(city));
}

std::vector<double> scaled_visit_costs(const Problem& problem) {
  constexpr Amount highest_cost = 1e100L;
  std::vector<double> costs = problem.visit_costs;
  for (double& cost : costs)
    cost = static_cast<double>(std::min(problem.units.to_search(cost), highest_cost));
  return costs;
}

double unit_length(const Problem& problem) {
  if (!problem.units.is_real) return 1;
  if (!problem.instance.has_points()) return std::max(1.0, typical_nearest(problem.instance) / 50);
  const Box box = Box::around(problem.instance.points());
  return std::max(1.0, euclidean(box.low, box.high) / std::sqrt(problem.instance.size()) / 100);
}

}  // namespace meguri::internal
