#pragma once

#include <vector>

#include "core/fleet.hpp"
#include "core/instance.hpp"
#include "core/types.hpp"
#include "meguri/options.hpp"

namespace meguri::internal {

/// The instance that the stages work on. Its cities are numbered along a space-filling curve, so
/// that near cities are near in memory. For one salesman, cities on one spot count as one, so that
/// they cannot fill each other's candidate lists. A path becomes a cycle through an open end.
class CanonicalInstance {
 public:
  /// The goal must be one that the instance can meet, and visit costs in its units.
  explicit CanonicalInstance(const Instance& original, const Goal& goal = {},
                             const std::vector<double>& visit_costs = {});

  const Instance& instance() const { return instance_; }
  const Fleet& fleet() const { return fleet_; }
  City original_size() const { return original_size_; }

  /// The tour of the original cities from where the goal begins, with each spot's cities together.
  Tour expand(const Tour& tour) const;

  /// The tour that visits each spot where `original` first does.
  Tour reduce(const Tour& original) const;

  /// What expanding adds to a tour's length: TSPLIB's spherical metrics charge for cities on one
  /// spot, and the edges of an open end fall away.
  Length expansion_cost() const;

 private:
  void renumber(const Instance& original);
  std::vector<City> spots_of_originals() const;

  Goal goal_;
  City original_size_;
  Instance instance_;
  Fleet fleet_;
  std::vector<City> originals_;  // Spot by spot. An open end comes as `original_size_`.
  std::vector<bool> starts_spot_;
};

}  // namespace meguri::internal
