#pragma once

#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/costs/cost_file.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "model/message.hpp"

namespace meguri::internal {

inline constexpr double empty_cell = std::numeric_limits<double>::quiet_NaN();

/// Rows of costs as a file lists them, before it is known which part of a matrix they are.
struct CostRows {
  struct Row {
    std::size_t begin = 0;
    City width = 0;
    LineNumber line = 0;  // 0 in a binary file.
  };

  std::string name;  // The name used in messages.
  std::vector<double> values{};
  std::vector<Row> rows{};

  void begin_row(LineNumber line) { rows.push_back({values.size(), 0, line}); }
  void end_row();
  std::span<const double> cells(City row) const {
    return std::span(values).subspan(rows[row].begin, rows[row].width);
  }
  /// The width without the empty cells at the end.
  City filled_width(City row) const;
  /// Makes room for a square whose first row has ended, if the text is long enough to hold one.
  void reserve_square(std::size_t text_bytes);
  void drop_first_column();

  template <class... Args>
  [[noreturn]] void fail(City row, MessageFormat<Args...> format, const Args&... args) const {
    fail_at(name, rows[row].line, message(format, args...));
  }
};

/// Throws InputError if a matrix of this size is past the limit.
void check_matrix_size(std::string_view name, std::size_t size);

/// Puts the rows of a square or of one triangle in their places. Other cells are `empty_cell`.
/// Throws InputError for any other shape.
CostMatrix laid_out(CostRows rows);

/// Whether the diagonal holds what people put where no cost applies: nothing, 0, infinity, or one
/// number that is higher than all costs or negative.
bool has_blank_diagonal(const CostMatrix& matrix);

/// If just one triangle is all 0, fills it from the other and returns true.
bool mirror_zero_triangle(CostMatrix& matrix);

/// Makes a file of a matrix from `laid_out`. A triangle is mirrored, unless it is directed; if it
/// has no diagonal, the matrix grows by one city. Cells that stay empty or hold the mark of no edge
/// are forbidden edges.
CostFile matrix_file(std::string name, CostMatrix matrix, const EdgeOptions& options);

/// Whether the options say something that only a matrix or an edge list can obey.
inline bool is_any_set(const EdgeOptions& options) {
  return options.is_directed || options.via_paths || options.no_edge;
}

// An array is rows of numbers without labels: a nested list, or NumPy's binary file.

/// Parses the list of lists whose outer bracket is at `offset`, whatever follows it.
CostRows read_list_at(const Text& text, std::size_t offset);

/// Reads the rows as what the options say they are. Otherwise two or three columns are points, and
/// a square or a triangle is a matrix. Throws InputError.
Input read_array(CostRows rows, const ReadOptions& options, Purpose purpose);

}  // namespace meguri::internal
