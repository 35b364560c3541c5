#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "improve/sweep.hpp"

namespace meguri::internal {

/// The moves that join a city to a neighbour in place of its next city.
enum class Moves : std::uint8_t {
  two_opt,
  one_and_a_half_opt,  // The neighbour alone moves in behind the city.
  both,                // For each neighbour first 1.5-opt, then 2-opt.
};

/// Makes the first move that gains from each city in turn, until none does.
void combination_opt(Sweep& sweep, Moves moves, std::span<const City> order);

/// The cities by the sum of the distances to their neighbours, the most crowded first.
std::vector<City> density_order(const Sweep& sweep);

}  // namespace meguri::internal
