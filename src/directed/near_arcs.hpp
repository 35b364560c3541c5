#pragma once

#include <vector>

#include "directed/prices.hpp"
#include "geometry/neighbours.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

// These read all arcs, and return some with their lengths. After the deadline they skip the cities
// that are left.

/// Both lists go city by city, and give each city's arcs cheapest first.
struct NearArcs {
  std::vector<Arc> leaving;
  std::vector<Arc> entering;  // Empty unless the instance is directed.
};

/// The `width` cheapest arcs that leave each city, and those that enter it. Without `prices` they
/// rank by length. Otherwise they rank by reduced cost, and each leaving price is set so that the
/// city's cheapest arc costs nothing.
NearArcs near_arcs(const SearchInstance& instance, int width, Prices* prices,
                   const Deadline& deadline);

/// Whether the arcs join each city to most others, as they do the one between the ends of a path.
/// Being near such a hub says nothing about where a city is.
std::vector<bool> hubs_of(const std::vector<Arc>& arcs, City cities);

/// If the arcs leave the cities in separate components, such as towns or families of jobs: for each
/// city, cheap arcs into other components.
std::vector<Arc> bridging_arcs(const SearchInstance& instance, const Prices& prices,
                               const std::vector<Arc>& arcs, const Deadline& deadline);

/// Does for a symmetric instance without points what quadrants do with them: the shortest few
/// bridges between each two near components take the place of their cities' last neighbours.
void add_bridges(const SearchInstance& instance, NeighbourLists& lists, const Deadline& deadline);

}  // namespace meguri::internal
