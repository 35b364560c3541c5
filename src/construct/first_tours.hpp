#pragma once

#include "model/search_instance.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

// The ways to build a tour that are one function each.

// If the deadline passes, these constructions append the remaining cities regardless of distance.

/// Starts at `start` and always moves to the nearest unvisited city. Ties go to the city that comes
/// first in `precedence`, if that is given.
Tour nearest_neighbour_tour(const SearchInstance& instance, City start, const Deadline& deadline,
                            const Tour& precedence = {});

/// Division Nearest Neighbor: the line through the two cities farthest apart divides the others.
/// The nearest neighbour rule goes out through the cities on its left and returns through those on
/// its right. The instance must have points.
Tour divided_nearest_neighbour_tour(const SearchInstance& instance, const Deadline& deadline);

// Insertion constructions. Each begins with a tour of `start` alone, repeatedly picks the city
// nearest to the tour (or farthest from it), and inserts that city where it adds the least length.

Tour nearest_insertion_tour(const SearchInstance& instance, City start, const Deadline& deadline);
Tour farthest_insertion_tour(const SearchInstance& instance, City start, const Deadline& deadline);

/// The quickest usable tour: the cities along a Hilbert curve, after a few passes of moves among
/// cities that are close in that order. It is about 20% longer than the optimum on evenly spread
/// cities and under 25% on towns, and takes so little time that it has no deadline. Needs points,
/// numbered as in a canonical instance, and ignores fixed edges.
Tour curve_tour(const SearchInstance& instance);

/// Twelve, and the open end of a path.
inline constexpr City most_cities_for_exact_tour = 13;

/// Returns the shortest tour that keeps the fixed edges, by Bellman's and Held and Karp's dynamic
/// programme over sets of cities. Of equally short tours it returns the first in lexical order.
Tour exact_tour(const SearchInstance& instance);

}  // namespace meguri::internal
