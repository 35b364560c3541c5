#pragma once

#include <string>

#include "meguri/result.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// A JSON list of the nodes that the route of this index passes, from its first stop to its last or
/// back to its first. It has numbers if all their names are whole numbers. The text is empty unless
/// the costs are shortest paths.
std::string json_walk(const Problem& problem, const Itinerary& tour, int index);

}  // namespace meguri::internal
