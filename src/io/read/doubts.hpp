#pragma once

#include <string>
#include <vector>

#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Notes on a problem that is sound, but may not be what the user meant: rounding that swamps the
/// distances, decimal degrees under GEO, and a lone city at 0, 0. Each names the way out.
std::vector<std::string> doubts_about(const Problem& problem);

}  // namespace meguri::internal
