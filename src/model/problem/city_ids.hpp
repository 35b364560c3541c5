#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// A city's number in the input file.
using CityId = std::int64_t;

/// Maps cities to their ids and back. Consecutive ids, the usual case, take no memory.
class CityIds {
 public:
  CityIds() = default;
  /// Gives the cities the ids `first`, `first` + 1, ...
  explicit CityIds(City size, CityId first = 1) : size_(size), first_(first) {}
  explicit CityIds(std::vector<CityId> ids);

  CityId of(City city) const { return ids_.empty() ? first_ + city : ids_[city]; }
  std::optional<City> find(CityId id) const;
  /// Returns the first city that repeats an earlier city's id, if any.
  std::optional<City> first_repeat() const;

 private:
  City size_ = 0;
  CityId first_ = 1;
  std::vector<CityId> ids_;  // Empty if the ids are consecutive from `first_`.
  std::vector<City> by_id_;  // The cities sorted by id; empty if `ids_` is.
};

}  // namespace meguri::internal
