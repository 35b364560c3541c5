#pragma once

#include "core/deadline.hpp"
#include "core/instance.hpp"

namespace meguri::internal {

// After the fixed edges, these take every edge in their own order that leaves the cities in paths.

/// The shortest edge first.
Tour greedy_tour(const Instance& instance, const Deadline& deadline);

/// Sakagami's improved Greedy: by length less the mean distances of both ends to all other cities.
Tour greedy_mean_tour(const Instance& instance, const Deadline& deadline);

/// Clarke and Wright's savings: by length less the distances of both ends to the hub, which closes
/// the path of all other cities.
Tour savings_tour(const Instance& instance, City hub, const Deadline& deadline);

}  // namespace meguri::internal
