#pragma once

#include "model/search_instance.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// A descent removes most forbidden edges at little cost, so it gets this part of the time first.
inline constexpr double time_before_repair = 0.3;

// Efforts for `repair_tour`.
inline constexpr double brief_repair = 100;
inline constexpr double long_repair = 5000;

/// Removes forbidden edges from a tour, directed or not, without regard to the length of the
/// others. Fixed edges stay. It gives up after looking at about `effort` edges for each city
/// without a success. Returns whether it removed any; if not, the tour is unchanged.
///
/// From a forbidden edge it searches breadth first for an exchange that has fewer of them. If there
/// is none nearby, it moves the forbidden edge, toward another or as in Pósa's rotations, and tries
/// again.
bool repair_tour(const SearchInstance& instance, Tour& tour, double effort, Random& random,
                 const Deadline& deadline);

/// Rearranges the tour to use each arc that is the only way out of a city, or into one. The chosen
/// ends of a directed path, and fixed arcs, are such arcs. It reads every cost once.
Tour with_forced_arcs(const SearchInstance& instance, const Tour& tour);

}  // namespace meguri::internal
