#pragma once

#include <vector>

#include "meguri/options.hpp"
#include "model/fleet.hpp"
#include "model/search_instance.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// The search instance that the stages work on, with the mapping to and from the original cities.
///
/// Cities are numbered along a space-filling curve, or in a sparse instance breadth first, so that
/// cities near in space are near in memory. For one salesman, cities with equal coordinates, at one
/// address or with equal costs are merged, so that they cannot fill each other's candidate lists; a
/// city of the canonical instance is therefore called a spot. A path becomes a cycle through an
/// open end.
class CanonicalInstance {
 public:
  /// `goal` must be validated, and `visit_costs` must be in the units of the search.
  explicit CanonicalInstance(const SearchInstance& given, const Goal& goal = {},
                             const std::vector<double>& visit_costs = {});

  const SearchInstance& instance() const { return instance_; }
  const Fleet& fleet() const { return fleet_; }
  City original_size() const { return original_size_; }

  /// Converts a tour of spots to a tour of the original cities that begins at the goal's start. The
  /// cities of one spot are consecutive, and the open end is removed.
  Tour expand(const Tour& tour) const;

  /// The inverse of `expand`. Visits each spot where `original` first reaches one of its cities.
  Tour reduce(const Tour& original) const;

  /// The original length of what `expand` makes of a tour, with the base, less that tour's length.
  Length expansion_cost() const;
  /// The part of that which is for the edges between the cities of one spot.
  Length cost_within_spots() const;
  /// Whether those edges, with their base, cost less than nothing.
  bool gains_within_spots() const {
    return cost_within_spots() + base_ * (count(originals_) - instance_.size()) < 0;
  }
  /// Like `expansion_cost`, for the objective of several salesmen.
  Amount objective_offset() const;
  /// As in the original instance.
  Length base() const { return base_; }

  bool has_merged_cities() const { return count(originals_) > instance_.size(); }
  /// The instance with a city of its own for each of a spot's cities. It must have points.
  SearchInstance unmerged() const;

 private:
  bool is_opened() const { return goal_.is_open && original_size_ > 1; }
  bool can_merge(const SearchInstance& original, City city) const;
  void renumber(const SearchInstance& original);
  void number_along_curve(const SearchInstance& original);
  void number_by_address(const SearchInstance& original);
  void merge_twins(const SearchInstance& original);
  void select_spots(const SearchInstance& original);
  std::vector<City> spots_of_originals() const;

  Goal goal_;
  City original_size_;
  Length base_;
  SearchInstance instance_;
  Length between_twins_ = 0;  // The length of the edges that `expand` adds in a matrix.
  Fleet fleet_;
  /// The original cities, grouped by spot. An open end appears as city `original_size_`.
  std::vector<City> originals_;
  std::vector<bool> starts_spot_;  // Whether each entry of `originals_` is its spot's first.
};

}  // namespace meguri::internal
