#pragma once

#include "core/instance.hpp"

namespace meguri::internal {

inline constexpr City most_cities_for_brute_force = 9;

/// The shortest tour with the fixed edges, by trying them all.
Tour brute_force_tour(const Instance& instance);

}  // namespace meguri::internal
