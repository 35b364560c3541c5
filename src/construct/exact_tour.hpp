#pragma once

#include "model/search_instance.hpp"

namespace meguri::internal {

/// Twelve, and the open end of a path.
inline constexpr City most_cities_for_exact_tour = 13;

/// Returns the shortest tour that keeps the fixed edges, by Bellman's and Held and Karp's dynamic
/// programme over sets of cities. Of equally short tours it returns the first in lexical order.
Tour exact_tour(const SearchInstance& instance);

}  // namespace meguri::internal
