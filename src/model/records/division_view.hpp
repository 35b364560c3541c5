#pragma once

#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// The master's coarse tour and its division into shares, as needed to plot them.
struct DivisionView {
  int slaves = 0;
  std::vector<int> slave_of;                // By city: the slave whose share contains it.
  std::vector<std::vector<City>> clusters;  // In the order of the coarse tour.
};

}  // namespace meguri::internal
