#pragma once

#include <vector>

#include "core/instance.hpp"

namespace meguri::internal {

/// Merges the cycles of `links` into one by 2-opt exchanges, cheapest first, and returns the length
/// added. Each exchange brings back an edge of `tour`, the links of an earlier whole tour: those
/// edges are short, and they are sure to connect all the cycles.
Length join_cycles(const Instance& instance, const std::vector<Links>& tour,
                   std::vector<Links>& links);

}  // namespace meguri::internal
