#pragma once

#include <string>

#include "core/instance.hpp"
#include "io/city_ids.hpp"

namespace meguri {

inline constexpr City max_cities = 200'000'000;
/// Every sum of edges must fit a Length: cities times the longest edge stays under this.
inline constexpr double max_total_length = 2e18;

/// An instance as a file gave it.
struct Problem {
  std::string name;
  Instance instance;
  CityIds ids;
};

}  // namespace meguri
