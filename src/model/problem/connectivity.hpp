#pragma once

#include <optional>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// For each city, the cities that its edges lead to.
using Adjacency = std::vector<std::vector<City>>;

/// A division of the cities, with the parts numbered from 0.
struct Parts {
  City count = 0;
  std::vector<City> of{};  // By city.
};

Adjacency reversed(const Adjacency& graph);

/// The parts within which every city can reach every other, by Kosaraju's algorithm. No edge leads
/// to an earlier part.
Parts strong_parts(const Adjacency& out, const Adjacency& in);

/// For each city of a connected, symmetric graph, into how many parts the others fall without it.
std::vector<City> parts_without_each(const Adjacency& graph);

/// Divides a connected, symmetric graph in two so that each edge joins both parts, if it can be.
std::optional<Parts> two_sides(const Adjacency& graph);

}  // namespace meguri::internal
