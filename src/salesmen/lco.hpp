#pragma once

#include "core/deadline.hpp"
#include "core/random.hpp"
#include "salesmen/route_array.hpp"

namespace meguri::internal {

struct LcoOptions {
  double widest_radius = 0.4;  // As a part of the cities.
  double exchange = 0.4;       // The odds of the three moves.
  double inversion = 0.4;
  double smoothing = 0.2;
};

/// One step of Local Clustering Organization, after Sakamoto, Suzuki, Yamamoto, Furukawa and
/// Watanabe: one of three moves works through the window around a random city, and keeps each
/// change that helps. Returns whether any did.
bool lco_step(RouteArray& routes, const LcoOptions& options, Random& random,
              const Deadline& deadline);

}  // namespace meguri::internal
