#pragma once

#include <vector>

#include "io/problem.hpp"
#include "meguri/meguri.hpp"
#include "parallel/master.hpp"

namespace meguri::internal {

/// What every `solve` of the library does, on ranks that already serve this master.
Result solve_on(Master& master, const meguri::Instance& instance, const Options& options);

/// The problem's visit costs in the units of the search.
std::vector<double> scaled_visit_costs(const Problem& problem);

/// What a parameter in "units of length" stands for: TSPLIB's 1, or a small part of a usual edge.
double unit_length(const Problem& problem);

}  // namespace meguri::internal
