#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/types.hpp"

namespace meguri::internal {

/// What a file calls a city.
using CityId = std::int64_t;

/// The ids of an instance's cities. Consecutive ids, the usual case, take no memory.
class CityIds {
 public:
  CityIds() = default;
  /// 1, 2, ..., size.
  explicit CityIds(City size) : size_(size) {}
  explicit CityIds(std::vector<CityId> ids);

  CityId of(City city) const { return ids_.empty() ? first_ + city : ids_[city]; }
  std::optional<City> find(CityId id) const;
  /// The first city whose id an earlier city has too.
  std::optional<City> first_repeat() const;

 private:
  City size_ = 0;
  CityId first_ = 1;
  std::vector<CityId> ids_;
  std::vector<City> by_id_;
};

}  // namespace meguri::internal
