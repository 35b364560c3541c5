#pragma once

#include <string_view>
#include <vector>

#include "io/read/costs/json_costs.hpp"
#include "io/text/text.hpp"

namespace meguri::internal {

/// Returns the matrix that `wanted` names by some of its keys, or the usual one if that is empty.
/// Its path is then printable, and lacks the keys that all paths begin with. A note names any other
/// that would fit. `matrices` must not be empty. Throws InputError, with all names, if none fits.
JsonMatrix choose_matrix(std::string_view file, std::vector<JsonMatrix> matrices,
                         std::string_view wanted, LineNotes& notes);

}  // namespace meguri::internal
