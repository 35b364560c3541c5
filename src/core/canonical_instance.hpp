#pragma once

#include <vector>

#include "core/instance.hpp"
#include "core/types.hpp"

namespace meguri {

/// The instance that the stages work on. Its cities are numbered along a space-filling curve, so
/// that near cities are near in memory, and cities on one spot count as one, so that they cannot
/// fill each other's candidate lists.
class CanonicalInstance {
 public:
  explicit CanonicalInstance(Instance original);

  const Instance& instance() const { return instance_; }
  City original_size() const { return count(originals_); }

  /// The tour of the original cities, from the first of them, with each spot's cities together.
  Tour expand(const Tour& tour) const;
  /// The tour that visits each spot where `original` first does.
  Tour reduce(const Tour& original) const;
  /// What expanding adds to a tour's length. Only TSPLIB's spherical metrics charge for it.
  Length expansion_cost() const;

 private:
  Instance instance_;
  std::vector<City> originals_;  // Spot by spot.
  std::vector<bool> starts_spot_;
};

}  // namespace meguri
