#pragma once

#include <string_view>

#include "core/instance.hpp"
#include "io/text_file.hpp"

namespace meguri::internal {

/// Reads the numbers of an EDGE_WEIGHT_SECTION in the given EDGE_WEIGHT_FORMAT.
Instance read_tsplib_matrix(TextFile& file, City size, std::string_view format);

}  // namespace meguri::internal
