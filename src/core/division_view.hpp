#pragma once

#include <vector>

#include "core/types.hpp"

namespace meguri::internal {

/// The master's coarse tour and its shares, for a picture.
struct DivisionView {
  int slaves = 0;
  std::vector<int> slave_of;                // Each city.
  std::vector<std::vector<City>> clusters;  // In the order of the coarse tour.
};

}  // namespace meguri::internal
