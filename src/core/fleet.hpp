#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "core/instance.hpp"
#include "core/tour.hpp"
#include "meguri/options.hpp"

namespace meguri::internal {

/// Salesmen who share the cities. Their tour is all routes in a row, each led by the depot.
struct Fleet {
  int salesmen = 1;
  City depot = 0;
  Objective objective = Objective::minmax;
  double total_weight = 0.5;
  std::vector<double> visit_costs{};  // Of each city; empty for none.

  bool is_several() const { return salesmen > 1; }
  double visit_cost(City city) const {
    return city == depot || city >= count(visit_costs) ? 0 : visit_costs[city];
  }
  double objective_of(std::span<const double> route_costs) const;

  auto fields() { return std::tie(salesmen, depot, objective, total_weight, visit_costs); }
};

/// The routes of a tour that begins with the depot.
std::vector<Route> routes_of(const Tour& tour, City depot);
Tour joined(const std::vector<Route>& routes);

double route_cost(const Instance& instance, const Fleet& fleet, const Route& route);

/// The tour with its length and, for several salesmen, its objective.
Solution assessed(const Instance& instance, const Fleet& fleet, Tour tour);

/// Cuts an order of all cities into routes of equally many.
Tour dealt_evenly(Tour order, const Fleet& fleet);

/// The same tour as a permutation: the depot's later visits become cities `cities`, `cities` + 1...
Tour with_depot_copies(Tour tour, City depot, City cities);
/// The way back, to a tour that begins with the depot.
Tour without_depot_copies(Tour tour, City depot, City cities);

}  // namespace meguri::internal
