#pragma once

#include <vector>

#include "core/types.hpp"
#include "io/columns.hpp"

namespace meguri::internal {

/// A user's table of cities. It stays text, and a row is parted again when it is needed.
struct Table {
  Text text;
  Dialect dialect;
  char decimal_mark = '.';
  Cells header;  // Made up from the roles if the file has none.
  Columns columns;
  std::vector<std::size_t> offsets;  // Of each city's row.

  /// As many cells as the header has.
  Cells row(City city) const {
    RowReader reader(text, {dialect.delimiter, no_comments}, offsets[city]);
    reader.next();
    Cells cells = reader.cells();
    cells.resize(header.size());
    return cells;
  }
};

}  // namespace meguri::internal
