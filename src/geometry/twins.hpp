#pragma once

#include <vector>

#include "model/search_instance.hpp"

namespace meguri::internal {

/// Finds the cities of a matrix that some shortest tour visits one after another. Returns for each
/// city the first of its group, which is mostly the city itself.
///
/// Twins cost the same to and from every other city. A tour may still gain by parting them, if the
/// way through a twin is a shortcut between two other cities. So twins form a group only if they
/// are known to be no shortcut. Finding that out reads the matrix once for each group, and is done
/// for as many of the largest as take a moment.
std::vector<City> find_twins(const SearchInstance& matrix, const std::vector<bool>& is_mergeable);

}  // namespace meguri::internal
