#pragma once

#include <cstdint>
#include <vector>

#include "model/search_instance.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// For each city, the fewest arcs that lead to it from some others, or `no_way`.
using Hops = std::vector<std::int32_t>;

inline constexpr std::int32_t no_way = 1 << 30;

/// The same arcs, each turned round.
ArcLists reversed_arcs(const ArcLists& arcs);

/// No way leads through a city that has arcs to most others, such as the open end.
Hops hops_from(const ArcLists& arcs, std::vector<City> sources);

/// All cities, in an order in which those joined by arcs are not far apart.
std::vector<City> breadth_first_order(const ArcLists& arcs);

/// Returns the hops from several landmarks, each as far as can be from those before it. They stand
/// in for coordinates.
std::vector<Hops> hops_from_landmarks(const SearchInstance& instance, int landmarks,
                                      Random& random);

}  // namespace meguri::internal
