#pragma once

#include <span>

#include "improve/sweep.hpp"

namespace meguri::internal {

inline constexpr int longest_two_path = 8;

/// Sakagami's 2-path-opt: 2-opt between paths a..b and c..d of `path_cities` cities each, where c
/// is a neighbour of a. Their inner cities are shared out anew between the shortest pair of paths
/// a..c and b..d. As in the paper, that is tried only if ac + bd is shorter than ab + cd.
void two_path_opt(Sweep& sweep, int path_cities, std::span<const City> order);

}  // namespace meguri::internal
