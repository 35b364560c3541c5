#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "meguri/options.hpp"
#include "model/search_instance.hpp"
#include "model/tour.hpp"

namespace meguri::internal {

/// The salesmen who divide the cities among them, and their objective. A tour of several salesmen
/// is their routes concatenated, each beginning with the depot.
struct Fleet {
  int salesmen = 1;
  City depot = 0;
  Objective objective = Objective::minmax;
  /// The total's weight against the standard deviation.
  double total_weight = 0.5;
  std::vector<double> visit_costs{};  // By city; empty if there are none.

  bool is_several() const { return salesmen > 1; }
  double visit_cost(City city) const {
    return city == depot || city >= count(visit_costs) ? 0 : visit_costs[city];
  }
  /// Makes up for a base that the lengths leave out: a route has an edge for each of its visits.
  void charge_visits(Length base, City cities) {
    if (base == 0 || objective == Objective::total) return;
    visit_costs.resize(cities);
    for (double& cost : visit_costs) cost += static_cast<double>(base);
  }
  double objective_of(std::span<const double> route_costs) const;

  auto fields() { return std::tie(salesmen, depot, objective, total_weight, visit_costs); }
};

/// Splits a tour at each visit to the depot. The tour must begin with the depot.
std::vector<Route> routes_of(const Tour& tour, City depot);
Tour concatenated(const std::vector<Route>& routes);

/// The length of the closed route plus its visit costs.
double route_cost(const SearchInstance& instance, const Fleet& fleet, const Route& route);

/// Returns the tour with its length and, for several salesmen, its objective.
Solution with_objective(const SearchInstance& instance, const Fleet& fleet, Tour tour);

/// Cuts an order of all cities into one route per salesman, with nearly equal numbers of cities.
Tour split_evenly(Tour order, const Fleet& fleet);

/// Makes the tour a permutation, by renumbering the depot's second and later visits as `cities`,
/// `cities` + 1, ... The tour must begin with the depot.
Tour with_depot_copies(Tour tour, City depot, City cities);
/// The inverse of `with_depot_copies`. The result is rotated to begin with the depot.
Tour without_depot_copies(Tour tour, City depot, City cities);

}  // namespace meguri::internal
