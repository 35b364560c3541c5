#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "meguri/instance.hpp"
#include "model/problem/unit_converter.hpp"
#include "model/search_instance.hpp"

namespace meguri::internal {

// A user's own costs are real numbers, at most `max_real_number` from 0. Infinity forbids an edge.

/// A square of costs, with a row for each city that is left. The diagonal is ignored.
struct CostMatrix {
  City size = 0;
  std::vector<double> values{};

  static CostMatrix filled(City size, double cost) {
    return {size, std::vector<double>(static_cast<std::size_t>(size) * size, cost)};
  }
  double at(City from, City to) const { return values[static_cast<std::size_t>(from) * size + to]; }
  double& at(City from, City to) { return values[static_cast<std::size_t>(from) * size + to]; }
  /// The matrix whose city i is `cities[i]`.
  CostMatrix select(std::span<const City> cities) const;
};

/// Costs between some pairs of cities. Of several for one pair, the cheapest counts.
struct CostGraph {
  City size = 0;
  std::vector<CostEdge> edges{};
  Direction direction = Direction::symmetric;  // If symmetric, each edge leads both ways.
};

/// Two cities whose costs differ by direction, by more than floating-point rounding explains.
std::optional<Edge> find_asymmetry(const CostMatrix& costs);

/// Makes an instance that is directed only if the costs are. `CostScale` gives its lengths, and its
/// units give back the costs themselves.
RealInstance cost_instance(CostMatrix costs);
/// As above. The instance is sparse unless at least half of all pairs have an edge.
RealInstance cost_instance(CostGraph costs);
/// The same for a symmetric matrix of whole numbers, which are the lengths but for a base.
SearchInstance whole_instance(City size, std::vector<Length> weights);

enum class DearEdges : std::uint8_t { lowered, forbidden };

/// Scales the costs anew, given that a solution of so many edges costs `total`. Edges that would
/// cost more by themselves are lowered or forbidden, which leaves more digits for the others.
/// Returns nothing if that would gain little. `given` must have no points.
std::optional<RealInstance> with_ceiling(const RealInstance& given, double total, City edges,
                                         DearEdges dear);

}  // namespace meguri::internal
