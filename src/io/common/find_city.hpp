#pragma once

#include <string_view>

#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Returns the city with this id, else with this name, else with this text in any other column.
/// Unicode's normal forms count as equal. Throws InputError if there are several, or, with the
/// nearest names, if there is none.
City find_city(const Problem& problem, std::string_view id_or_name);

}  // namespace meguri::internal
