#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/read/instance_format.hpp"
#include "io/read/table/layout.hpp"
#include "io/read/table/visit_costs.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "model/point.hpp"
#include "model/problem/problem.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// Infers a table's decimal mark from its numbers. "1,5" is certain; "1,234" is ambiguous.
class DecimalMarkDetector {
 public:
  /// Throws InputError if the options name something that is no decimal mark.
  explicit DecimalMarkDetector(const ReadOptions& options);

  void add(std::string_view number, Role role, LineNumber line);

  /// Returns '.' or ',': the mark that the options name, or else the numbers'. Throws InputError if
  /// they contradict each other, or may well have thousands where they seem to have decimals. A
  /// slighter doubt is added to `notes`.
  char decimal_mark(const Text& text, char delimiter, bool has_places, LineNotes& notes) const;

 private:
  struct Example {
    std::string cell;
    LineNumber line = 0;  // 0 until such a cell is seen.
  };

  /// What a column's numbers say for thousands, as long as no decimal mark is certain.
  struct Evidence {
    bool has_ambiguous = false;
    bool has_trailing_zero = false;    // As in "1.200", which is odd beside a bare "9".
    std::size_t most_bare_digits = 0;  // Of a whole number without any mark, other than 0.

    /// Whether the column has whole numbers that would look the same with marks for thousands.
    bool has_short_bare() const { return most_bare_digits > 0 && most_bare_digits <= 3; }
  };

  void doubt_decimals(const Text& text, const Example& example, char delimiter,
                      LineNotes& notes) const;

  std::optional<char> named_;

  // The first cell seen of each kind: [0] for the point, [1] for the comma.
  std::array<Example, 2> certain_;
  std::array<Example, 2> ambiguous_;
  bool has_both_marks_ = false;  // Whether a number such as "1,234.5" was seen.
  std::array<Evidence, numeric_roles.size()> evidence_;
};

/// The text of each numeric role in a row, empty for those that the table lacks.
class NumericCells {
 public:
  NumericCells() = default;
  /// Splits a cell that holds a whole point. The row's cells must outlive this object.
  NumericCells(const Cells& cells, const TableLayout& layout);

  std::string_view operator[](Role role) const { return texts_[static_cast<std::size_t>(role)]; }

 private:
  void split_joined(const TableLayout& layout);

  std::array<std::string_view, numeric_roles.size()> texts_{};
};

/// Turns a table's cells into numbers: lengths in one unit, degrees, and visit costs. Each function
/// that takes a row throws InputError for its line.
class TableValues {
 public:
  /// The text and the layout must outlive this object. It notes in the layout what it converts.
  TableValues(const Text& text, TableLayout& layout, const ReadOptions& options, char decimal_mark,
              const LengthUnit* first_cell_unit);

  /// The unit of all lengths: that of x's heading, or else of the first cell with one; or null.
  const LengthUnit* unit() const { return unit_; }

  /// The row's x, y and z, or its latitude (x) and longitude (y), which may be out of range.
  Point point(const RowReader& row, const NumericCells& cells);
  double visit_cost(const RowReader& row, const NumericCells& cells);
  /// Gives the problem what the cells of visit costs have said about their units.
  void finish(Problem& problem) && { std::move(visit_costs_).finish(problem); }

 private:
  double length(const RowReader& row, Role role, std::string_view text);
  double degrees(const RowReader& row, Role role, std::string_view text) const;
  double converted(const RowReader& row, std::string_view text, Quantity length,
                   const LengthUnit* target);

  TableLayout& layout_;
  char mark_;
  const LengthUnit* unit_;
  std::array<const LengthUnit*, 3> bare_units_{};  // Of a number without a unit, in x, y and z.
  bool has_converted_ = false;
  VisitCostColumn visit_costs_;
};

/// Gives a table's cities their ids: the whole numbers in its column of ids, or else in its column
/// of names, or else the rows' numbers from 1.
class TableNumbering {
 public:
  /// The layout must outlive this object.
  TableNumbering(const TableLayout& layout, const ReadOptions& options);

  /// Takes the next city's row. Throws InputError if its id repeats an earlier one.
  void add(const RowReader& row);

  /// Sets the ids of the problem and, if they come from the names, the table's column of ids.
  /// Returns a note if a column numbers the cities otherwise.
  std::optional<LineNote> finish(Problem& problem, Table& table) &&;

 private:
  const TableLayout& layout_;
  Columns::Index source_;  // The column that may give the ids.
  Columns::Index rival_;   // A column that is not used, but that the user may take for ids.
  City cities_ = 0;
  bool are_nodes_ = false;  // Whether the ids are nodes of a graph, which stops may share.
  bool are_whole_ = true;
  bool are_rows_ = true;  // Whether the ids are the rows' numbers.
  std::vector<CityId> ids_;
  std::unordered_set<std::string> seen_;
  std::optional<LineNote> difference_;  // The first row that `rival_` numbers otherwise.
};

/// A row that seems to sum up the others, as a spreadsheet's totals or averages do.
struct SummaryRow {
  City city = no_city;
  bool is_certain = false;  // Whether its label, or its lack of one, agrees with its numbers.
  std::string message;
};

/// Looks for a row of totals, averages, medians, minima or maxima. `points` are the table's rows.
std::optional<SummaryRow> find_summary_row(const Table& table, std::span<const Point> points);

/// Whether a cell is a label such as "Total" or "Average".
bool has_summary_label(const Cells& cells);

/// Whether a whole label is a word for totals, as a pivot table's "Grand Total" is.
bool is_total(std::string_view label);

/// Reads a table of stops that has a header and no coordinates, which a file of costs makes
/// unnecessary. Returns nothing if the table has headings of coordinates, or its first row has
/// numbers. The problem's instance has only its size.
std::optional<Problem> read_plain_stops(const Text& text, const ReadOptions& options);

/// Parses a table of cities, such as CSV. Every row after the header, other than a comment, becomes
/// a city or an InputError; none is dropped silently.
Problem read_points_table(Text text, const ReadOptions& options, Purpose purpose);

}  // namespace meguri::internal
