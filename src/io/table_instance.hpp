#pragma once

#include "io/problem.hpp"

namespace meguri::internal {

/// Reads a table of cities, such as CSV. Every row after the header becomes a city or an error.
Problem read_table_instance(Text text, const ReadOptions& options);

}  // namespace meguri::internal
