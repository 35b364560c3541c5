#include "io/read/costs/cost_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include "io/common/city_rows.hpp"
#include "io/read/table/rows.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Walks along the cells of a line.
class CellCursor {
 public:
  CellCursor(std::string_view line, char delimiter)
      : at_(line.data()), end_(at_ + line.size()), delimiter_(delimiter) {
    skip_blanks();
  }

  /// Moves past the delimiter to the next cell. Returns false at the end of the line.
  bool next() {
    if (delimiter_ == any_blanks) skip_blanks();
    if (at_ == end_) return false;
    if (delimiter_ != any_blanks) ++at_;
    skip_blanks();
    return true;
  }

  /// Takes the cell if it is a plain number.
  bool take_number(char mark, double& cost) {
    const char* const stop = scan_cost(at_, mark, cost);
    if (stop == nullptr || !ends_cell(stop)) return false;
    at_ = stop;
    return true;
  }

  /// Takes the cell, unless it has a quote within it, or begins or ends in what may be a blank.
  std::optional<std::string_view> take_text() {
    const bool is_quoted = at_ < end_ && *at_ == '"';
    const char* const first = is_quoted ? at_ + 1 : at_;
    if (is_quoted) {
      const char* const quote = std::find(first, end_, '"');
      if (quote == end_ || !ends_cell(quote + 1)) return std::nullopt;
      at_ = quote + 1;
      return std::string_view(first, quote);
    }
    while (!ends_cell(at_)) ++at_;
    const std::string_view text = trimmed({first, at_});
    if (text.starts_with("\u00a0") || text.ends_with("\u00a0")) return std::nullopt;
    return text;
  }

 private:
  bool ends_cell(const char* at) const {
    return at == end_ || *at == delimiter_ || (*at == '\t' && delimiter_ == any_blanks);
  }
  void skip_blanks() {
    while (*at_ == ' ' || (*at_ == '\t' && delimiter_ != '\t')) ++at_;
  }

  const char* at_;
  const char* end_;
  char delimiter_;
};

/// Parses one line of a matrix much faster than RowReader does. The first cell, which may be a
/// label, goes to `first`, and the others are appended to `costs`, with `empty_cell` for a blank.
/// Returns false, perhaps after appending some, if the line has anything unusual or wrong. The line
/// must be followed by its line end or a zero byte.
bool scan_cost_line(std::string_view line, char delimiter, char mark, std::string_view& first,
                    std::vector<double>& costs) {
  if (mark == delimiter) return false;
  CellCursor cursor(line, delimiter);
  const std::optional<std::string_view> label = cursor.take_text();
  if (!label) return false;
  first = *label;
  while (cursor.next()) {
    if (double cost = 0; cursor.take_number(mark, cost)) {
      costs.push_back(cost);
      continue;
    }
    const std::optional<std::string_view> text = cursor.take_text();
    const std::optional<double> cost = !text           ? std::nullopt
                                       : text->empty() ? empty_cell
                                                       : parse_cost(*text, mark);
    if (!cost) return false;
    costs.push_back(*cost);
  }
  return true;
}

constexpr City rows_that_show_labels = 4;

using Labels = std::span<const std::string>;

bool are_same_labels(Labels a, Labels b) {
  const std::set<std::string_view> distinct(a.begin(), a.end());
  return distinct.size() == a.size() && a.size() == b.size() && !distinct.contains("") &&
         distinct == std::set<std::string_view>(b.begin(), b.end());
}

bool are_whole(Labels labels) {
  return std::ranges::all_of(
      labels, [](const std::string& label) { return parse_integer(label).has_value(); });
}

/// A spreadsheet's error such as #N/A begins as a comment does.
bool is_skipped(std::string_view line, const Dialect& dialect) {
  return line.empty() || line.starts_with(markdown_fence) ||
         (line[0] == dialect.comment &&
          !is_missing_value(line.substr(0, line.find(dialect.delimiter))));
}

}  // namespace

MatrixTable::MatrixTable(const Text& first_block, const CostSample& sample, MatrixTop top,
                         std::size_t bytes, const ReadOptions& options)
    : options_(options),
      top_(std::move(top)),
      bytes_(bytes),
      line_(top_.first_row.line),
      rows_{first_block.name} {
  DecimalMarkDetector detector(options);
  for (const SampledRow& row : sample.rows) {
    for (int at = top_.header.empty() ? 0 : 1; at < count(row.cells) && row.line >= line_; ++at)
      detector.add(row.cells[at], Role::x, row.line);
  }
  mark_ = detector.decimal_mark(first_block, top_.dialect.delimiter, false, top_.notes);
  add_rows(first_block, top_.first_row.offset);
}

void MatrixTable::add_rows(const Text& block, std::size_t offset) {
  const std::string_view content = block.content;
  while (offset < content.size()) {
    const std::size_t end = line_end(content, offset);
    const std::string_view line = content.substr(offset, end - offset);
    if (!is_skipped(trimmed(line), top_.dialect)) {
      rows_.begin_row(line_);
      rows_.values.push_back(empty_cell);
      std::string_view first;
      if (!scan_cost_line(line, top_.dialect.delimiter, mark_, first, rows_.values)) {
        offset = add_unusual_row(block, offset);
        continue;
      }
      end_row(first);
    }
    offset = after_line(content, end);
    ++line_;
  }
}

/// Parses the row that has begun once more, slowly. Returns the offset of the next.
std::size_t MatrixTable::add_unusual_row(const Text& block, std::size_t offset) {
  rows_.values.resize(rows_.rows.back().begin + 1);
  RowReader row(block, top_.dialect, offset, line_);
  row.read_row();
  for (int at = 1; at < count(row.cells()); ++at) {
    const std::string& cell = row.cells()[at];
    const std::optional<double> cost = cell.empty() ? empty_cell : parse_cost(cell, mark_);
    if (!cost) row.fail("column {}: {}", at + 1, no_cost_message(cell));
    rows_.values.push_back(*cost);
  }
  end_row(row.cells()[0]);
  line_ = row.next_line();
  return row.next_offset();
}

/// The first cell is kept both as a cost and as a label, until it is known which it is.
void MatrixTable::end_row(std::string_view first_cell) {
  rows_.end_row();
  const CostRows::Row row = rows_.rows.back();
  if (first_cell.empty() && rows_.filled_width(count(rows_.rows) - 1) == 0) {
    rows_.values.resize(row.begin);
    rows_.rows.pop_back();
    return;
  }
  if (!first_cell.empty())
    rows_.values[row.begin] = parse_cost(first_cell, mark_).value_or(empty_cell);
  first_cells_.push_back(label_key(first_cell));
  if (rows_.rows.size() == 1) rows_.reserve_square(bytes_);
  check_matrix_size(rows_.name, rows_.rows.size() - 1);
  if (count(rows_.rows) == rows_that_show_labels) check_width();
}

/// Refuses a matrix that is one city too large, unless its first column may yet prove to be labels.
void MatrixTable::check_width() const {
  const Cells first = top_.header.empty() ? label_keys(top_.first_row) : top_.header;
  const Cells below(first_cells_.begin() + 1, first_cells_.end());
  const bool may_have_header = !top_.header.empty() || options_.has_header == true ||
                               first.empty() || first[0].empty() || !is_cost(first[0]);
  const auto heads_column = [&](const std::string& cell) {
    return std::ranges::count(first, cell) > 0;
  };
  const bool may_have_labels = !std::ranges::all_of(below, is_cost) ||
                               are_positions(first_cells_) || are_positions(below) ||
                               (may_have_header && std::ranges::all_of(below, heads_column));
  const City width = rows_.filled_width(1);
  check_matrix_size(rows_.name, may_have_labels ? std::max(width, 1) - 1 : width);
}

/// Whether the first row of numbers holds labels. A symmetric matrix repeats its first row in its
/// first column too, so the corner and the diagonal must tell.
bool MatrixTable::is_first_row_header() {
  if (!top_.header.empty() || rows_.rows.size() < 2) return false;
  if (options_.has_header) return *options_.has_header;
  const Cells first = label_keys(top_.first_row);
  const Labels below = Labels(first_cells_).subspan(1);
  const Cells heads(first.begin() + 1, first.end());
  if (first.size() == below.size()) {
    return are_positions(first) || (are_whole(first) && are_same_labels(first, below));
  }
  if (heads.size() != below.size()) return false;
  // Text in the corner may also be a faulty cost.
  if (!is_cost(first[0]))
    return are_positions(heads) || (are_whole(heads) && are_same_labels(heads, below));
  if (first[0].empty() && !std::ranges::all_of(below, is_cost)) return true;
  if (!are_same_labels(heads, below)) return false;
  const bool has_filled_diagonal = rows_.rows[1].width > 1 && !std::isnan(rows_.cells(1)[1]);
  if (first[0].empty() && (has_filled_diagonal || are_positions(heads))) {
    // A symmetric matrix whose first cell was left empty looks just the same.
    if (std::ranges::all_of(heads, is_number) &&
        !(are_whole(heads) && std::ranges::is_sorted(heads, {}, parse_integer))) {
      top_.notes.push_back(
          {top_.first_row.line,
           message("it and the first column are taken for labels; if they are costs, add {}",
                   mention(Option::header, "no"))});
    }
    return true;
  }
  if (!are_whole(heads)) return false;
  if (first[0].empty() || (are_positions(heads) && heads.size() > 2) ||
      (heads.size() > 3 && std::ranges::is_sorted(heads, {}, parse_integer))) {
    top_.notes.push_back(
        {top_.first_row.line,
         message("it is taken for costs; if it and the first column are labels, add {}",
                 mention(Option::header, "yes"))});
  }
  return false;
}

bool MatrixTable::has_row_labels(const Cells& header) const {
  const City size = count(first_cells_);
  if (2 * std::ranges::count_if(first_cells_, is_cost) < size) return true;
  City widest = 0;
  for (City row = 0; row < size; ++row) widest = std::max(widest, rows_.filled_width(row));
  if (header.empty()) return widest == size + 1 && are_positions(first_cells_);
  return widest > size || count(header) > size + (header[0].empty() ? 0 : 1) ||
         (header[0].empty() && count(header) == size + 1);
}

void MatrixTable::check_first_column() const {
  for (City row = 0; row < count(first_cells_); ++row) {
    if (!first_cells_[row].empty() && std::isnan(rows_.cells(row)[0]))
      rows_.fail(row, "column 1: {}", no_cost_message(first_cells_[row]));
  }
}

/// Drops the header's corner, or the whole of it if it is a title after all.
Cells MatrixTable::column_labels(Cells header, const Cells& row_labels, City size) {
  if (header.empty()) return {};
  const bool has_corner = header[0].empty() || (!row_labels.empty() && count(header) > size &&
                                                std::ranges::count(row_labels, header[0]) == 0);
  if (has_corner) header.erase(header.begin());
  if (count(header) == size || count(header) == size + 1 || top_.has_matching_labels ||
      top_.dialect.delimiter != any_blanks)
    return header;
  top_.notes.push_back({0, "the line above the matrix is taken for a title and skipped"});
  return {};
}

MatrixTable::Result MatrixTable::finish() && {
  Cells header = top_.header;
  if (is_first_row_header()) {
    header = label_keys(top_.first_row);
    rows_.rows.erase(rows_.rows.begin());
    first_cells_.erase(first_cells_.begin());
  }
  MatrixLabels labels;
  if (has_row_labels(header)) {
    labels.rows = first_cells_;
    rows_.drop_first_column();
  } else {
    check_first_column();
  }
  labels.columns = column_labels(std::move(header), labels.rows, count(rows_.rows));
  if (!labels.rows.empty() && is_total(labels.rows.back())) {
    top_.notes.push_back(
        {0, fmt::format("{} is taken for a city; if it holds sums, remove its row and column",
                        quoted_text(labels.rows.back()))});
  }
  const std::string name = rows_.name;
  CostMatrix matrix = laid_out(std::move(rows_));
  const bool is_blank_diagonal = has_blank_diagonal(matrix);
  const bool overlap = labels.overlap();
  CostFile file = labelled_matrix_file(name, std::move(matrix), std::move(labels), options_.edges);
  if (top_.count_line && top_.count_line->cities != file.size()) {
    fail_at(name, top_.count_line->line, "this line promised {} cities, but the matrix has {}",
            top_.count_line->cities, file.size());
  }
  file.notes.insert(file.notes.begin(), top_.notes.begin(), top_.notes.end());
  const bool is_evident = (file.size() > 1 && (is_blank_diagonal || overlap)) ||
                          (file.size() > 3 && !find_asymmetry(std::get<CostMatrix>(file.costs)));
  return {std::move(file), is_evident};
}

}  // namespace meguri::internal
