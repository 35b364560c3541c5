#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "meguri/instance.hpp"
#include "model/message.hpp"

namespace meguri::internal {

/// A line before the data that says how many cities follow.
struct CountLine {
  LineNumber line = 0;
  std::int64_t cities = 0;
  /// What to do if the line is no count after all; empty for a comment, which need not hold.
  Message remedy;
};

/// How a table is delimited, where its data begins, and what its columns mean.
struct TableLayout {
  Dialect dialect;
  Cells header;
  Columns columns;
  LineNumber first_data_line = 1;
  bool has_headings = true;  // If not, `header` is made from the roles.
  /// For both coordinates in one cell: whether y or the longitude comes first, where the cell does
  /// not say.
  bool is_pair_reversed = false;
  /// Whether the columns after the latitude and the longitude hold N or S, and E or W.
  bool has_hemisphere_columns = false;
  std::optional<CountLine> count_line{};
  std::vector<LineNote> notes{};
};

/// Detects a table's layout from its first rows, wherever the options do not specify it. If the
/// layout is ambiguous, throws an InputError that names the option to resolve it.
TableLayout find_layout(const Text& text, const ReadOptions& options);

/// A reader whose next row is the first below the header.
RowReader data_reader(const Text& text, const TableLayout& layout);

inline constexpr const char* title_note = "it is taken for a title and skipped";

struct SampledRow {
  Cells cells;
  LineNumber line = 0;
  std::size_t offset = 0;
  bool is_comment = false;
  int numbers = 0;  // The cells that could be coordinates.

  int width() const { return filled_width(cells); }
  std::string_view cell(Columns::Index column) const { return cell_at(cells, column); }
};

using SampledRows = std::vector<const SampledRow*>;

/// The first rows of a table, split with one trial delimiter. The text must outlive it.
class TableSample {
 public:
  TableSample(const Text& text, Dialect dialect);

  const Text& text() const { return *text_; }
  const Dialect& dialect() const { return dialect_; }
  bool is_parted_by_blanks() const { return dialect_.delimiter == any_blanks; }
  const std::vector<SampledRow>& rows() const { return rows_; }

  /// The rows below a line, other than comments and a rule such as "-----" right below it.
  SampledRows rows_below(LineNumber line) const;
  /// The first of those below one of the sample's rows, or null.
  const SampledRow* first_below(const SampledRow& row) const;
  /// The likely data rows: among rows with at least two numbers, those of the commonest width.
  SampledRows data_rows() const;
  /// Whether a row begins with a double quote.
  bool is_quoted(const SampledRow& row) const;

  /// Makes a layout whose data are the rows below `last_skipped`. Of the rows up to that line, all
  /// but the header are taken for a count of the cities or for titles. `header_line` is 0 if there
  /// is no header.
  TableLayout layout(Cells header, const Columns& columns, LineNumber header_line,
                     LineNumber last_skipped) const;

 private:
  const Text* text_;
  Dialect dialect_;
  std::vector<SampledRow> rows_;
};

/// Samples the table with each delimiter that the options allow.
std::vector<TableSample> samples_of(const Text& text, const ReadOptions& options);

/// The number of cities in a row such as "7", "n = 7" or "7 points".
std::optional<std::int64_t> promised_cities(const SampledRow& row);

/// The cells of one column.
Cells column_of(const SampledRows& rows, Columns::Index column);

/// Finds the layout from a header row that names the coordinates, if the sample has one. Throws
/// InputError if its headings are ambiguous, or cannot be matched with the cells below them.
std::optional<TableLayout> headed_layout(const TableSample& sample, const ReadOptions& options);

/// Finds the layout of a table in which no heading names the coordinates, from the options and the
/// order of its numeric columns. The sample must have data rows. Throws InputError.
TableLayout positional_layout(const TableSample& sample, const ReadOptions& options);

}  // namespace meguri::internal
