#pragma once

#include <vector>

#include "io/columns.hpp"

namespace meguri::internal {

/// Where a table's data begins, and what its columns are.
struct Layout {
  Dialect dialect;
  Cells header;
  Columns columns;
  LineNumber first_data_line = 1;
  std::vector<LineNumber> skipped;  // The titles before it.
};

/// Finds what the options leave open from the first rows. Throws InputError, which names the flag
/// that settles it, rather than guess.
Layout find_layout(const Text& text, const ReadOptions& options);

}  // namespace meguri::internal
