#pragma once

#include <vector>

#include "model/costs/shortest_paths.hpp"
#include "model/problem/unit_converter.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Paths that a `PathTable` must list, whatever their length.
struct WantedPaths {
  std::vector<City> hubs{};  // All from and to these cities.
  std::vector<Edge> legs{};
};

/// Makes an instance with a `PathTable`. Every city must be able to reach every other.
///
/// It lists the paths from each address to its nearest, and those over the long roads between
/// towns. That takes about `steps` of a `RoadSearch`, and less once the deadline has passed, but
/// never less than about fifteen searches of the whole graph.
RealInstance estimated_instance(const ShortestPaths& paths, const WantedPaths& wanted, double steps,
                                const Deadline& deadline);

}  // namespace meguri::internal
