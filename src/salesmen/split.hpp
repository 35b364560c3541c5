#pragma once

#include "core/fleet.hpp"

namespace meguri::internal {

/// Cuts a tour of all cities, taken from the depot, into the fleet's routes: with the cheapest
/// costliest route, or for `total` with the least length. Optimal under the triangle inequality.
Tour split_tour(const Instance& instance, const Fleet& fleet, Tour tour);

/// The cost of the costliest round trip to one city. Under the triangle inequality some route costs
/// at least this much.
double farthest_round_trip(const Instance& instance, const Fleet& fleet);

}  // namespace meguri::internal
