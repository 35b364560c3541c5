#pragma once

#include "core/deadline.hpp"
#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri::internal {

struct LkOptions {
  int candidates = 8;
  int depth = 10;
  double kicks_per_city = 0;
};

/// A descent and then kicks, on quadrant candidates. The result is never longer.
Tour improve_by_lk(const Instance& instance, Tour tour, const LkOptions& options, Random& random,
                   const Deadline& deadline);

}  // namespace meguri::internal
