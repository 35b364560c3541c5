#pragma once

#include "core/deadline.hpp"
#include "core/instance.hpp"

namespace meguri::internal {

// From a tour of `start` alone, these take the city nearest to the tour, or the farthest from it,
// and insert it where it adds the least.

Tour nearest_insertion_tour(const Instance& instance, City start, const Deadline& deadline);
Tour farthest_insertion_tour(const Instance& instance, City start, const Deadline& deadline);

}  // namespace meguri::internal
