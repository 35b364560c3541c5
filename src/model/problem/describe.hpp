#pragma once

#include <string>

#include "model/problem/problem.hpp"

namespace meguri::internal {

/// A length with its unit, its metric and what it was measured from, so that a misreading shows:
/// "1,743.3 km, great circle, from latitude and longitude".
std::string describe_length(const Problem& problem, Amount length);

}  // namespace meguri::internal
