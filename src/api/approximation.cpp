#include "api/approximation.hpp"

#include <algorithm>

#include "model/problem/itinerary.hpp"

namespace meguri::internal {
namespace {

/// A tour leaves each city once. Besides rounding, this covers a table's directions that were taken
/// as equal, and huge costs that were lowered.
Amount overcharge_of_table(const Problem& problem) {
  const SearchInstance& instance = problem.instance;
  Amount total = 0;
  for (City from = 0; from < instance.size(); ++from) {
    Amount most = 0;
    instance.for_each_edge(from, [&](City to, Length length) {
      const Amount cost = problem.units.own_cost(instance, from, to) * problem.units.factor;
      most = std::max(most, static_cast<Amount>(length + instance.base()) - cost);
    });
    total += most;
  }
  return total;
}

}  // namespace

Approximation approximation_of(const Problem& problem, const Goal& goal) {
  const SearchInstance& instance = problem.instance;
  Approximation approximation;
  const bool is_table = !instance.has_points();
  if (!problem.units.is_real || (is_table && !problem.units.own_cost)) return approximation;
  // Rounding adds at most half a unit to an edge. The other half and the relative error cover the
  // arithmetic of doubles, in which an arc to the antipodes keeps only half of its digits.
  approximation.overcharge =
      is_table && !instance.is_estimated() ? overcharge_of_table(problem) : instance.size();
  approximation.relative_overcharge = instance.metric() == Metric::globe ? 3e-8L : 1e-14L;
  approximation.true_length = [&problem, goal](const Tour& tour) {
    return itinerary_of(problem, goal, routes_for(goal, tour)).length * problem.units.factor;
  };
  return approximation;
}

}  // namespace meguri::internal
