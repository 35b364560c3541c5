#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/row_reader.hpp"

namespace meguri::internal {

/// Appends a row. Text that a spreadsheet would take for a formula gets an apostrophe before it.
void append_csv_row(std::string& text, const Cells& cells);

/// The cell as it was before it got such an apostrophe.
std::string_view unguarded(std::string_view cell);

/// Moves to a header that has the named column, in any case, under any usual delimiter.
std::optional<RowReader> find_header(const Text& text, std::string_view column);

/// The named column's index in a header, in any case.
std::optional<std::size_t> find_column(const Cells& header, std::string_view name);

}  // namespace meguri::internal
