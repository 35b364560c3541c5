#include "io/read/table/layout.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/common/city_rows.hpp"
#include "io/read/table/columns.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// One way to match the words of a header with the cells below it, in a table parted by blanks.
struct Alignment {
  Cells header;  // A heading may have several words, or none.
  Dialect dialect;
  std::vector<Cells> rows;  // The sampled rows, in these columns.
};

using Words = std::vector<PlacedWord>;

/// A stretch of positions in which some line has letters, between two in which none has.
struct Strip {
  Span span;
  bool has_heading = false;
  bool has_data = false;

  void absorb(const Strip& next) {
    span.end = std::max(span.end, next.span.end);
    has_heading = has_heading || next.has_heading;
    has_data = has_data || next.has_data;
  }
};

std::vector<Strip> strips_of(const Words& header, const std::vector<Words>& rows) {
  std::vector<Strip> words;
  for (const PlacedWord& word : header) words.push_back({word.span, true, false});
  for (const Words& row : rows) {
    for (const PlacedWord& word : row) {
      if (word.text == "#") break;
      words.push_back({word.span, false, true});
    }
  }
  std::ranges::sort(words, {}, [](const Strip& word) { return word.span.begin; });
  std::vector<Strip> strips;
  for (const Strip& word : words) {
    if (!strips.empty() && word.span.begin <= strips.back().span.end) {
      strips.back().absorb(word);
    } else {
      strips.push_back(word);
    }
  }
  return strips;
}

/// Makes columns of strips. A strip that lacks a heading or data is another word of the column one
/// blank away from it. If there is one on each side, `is_right_aligned` decides.
std::vector<Span> columns_of(const std::vector<Strip>& strips, bool is_right_aligned) {
  const auto touches_next = [&](int at) {
    return at >= 0 && at + 1 < count(strips) &&
           strips[at + 1].span.begin - strips[at].span.end == 1;
  };
  std::vector<Span> columns;
  bool takes_next = false;
  for (int at = 0; at < count(strips); ++at) {
    const Strip& strip = strips[at];
    const bool is_partial = !strip.has_heading || !strip.has_data;
    const bool is_row_names = columns.size() <= 1 && !strip.has_heading &&
                              std::none_of(strips.begin(), strips.begin() + at,
                                           [](const Strip& left) { return left.has_heading; });
    const bool joins_right = is_partial && touches_next(at) && !is_row_names &&
                             (is_right_aligned || !touches_next(at - 1));
    if (takes_next || (is_partial && !joins_right && touches_next(at - 1))) {
      columns.back().end = strip.span.end;
    } else {
      columns.push_back(strip.span);
    }
    takes_next = joins_right;
  }
  return columns;
}

/// The stretches of a header between gaps of two or more blanks.
std::vector<Span> phrases_of(const Words& header) {
  std::vector<Span> phrases;
  for (const PlacedWord& word : header) {
    if (!phrases.empty() && word.span.begin - phrases.back().end == 1) {
      phrases.back().end = word.span.end;
    } else {
      phrases.push_back(word.span);
    }
  }
  return phrases;
}

/// The ways to group a header's words that the positions of the words suggest, the likeliest first.
/// Returns none if the header's words already stand one above each cell.
std::vector<Alignment> alignments_of(const TableSample& sample, const SampledRow& header) {
  const auto words_in = [&](const SampledRow& row) {
    return placed_words(std::string_view(sample.text().content).substr(row.offset));
  };
  Words headings = words_in(header);
  if (header.is_comment) headings.erase(headings.begin());
  if (headings.empty()) return {};
  std::vector<Words> lines;
  std::vector<Cells> split_rows;
  for (const SampledRow* row : sample.rows_below(header.line)) {
    lines.push_back(words_in(*row));
    split_rows.push_back(row->cells);
  }
  const std::vector<Strip> strips = strips_of(headings, lines);
  std::vector<Alignment> alignments;
  for (const bool is_right_aligned : {true, false}) {
    const std::vector<Span> columns = columns_of(strips, is_right_aligned);
    // Columns are made of whole strips, so no word reaches into two.
    Alignment alignment{cells_in_columns(headings, columns).value(), sample.dialect(), {}};
    for (const Words& line : lines)
      alignment.rows.push_back(cells_in_columns(line, columns).value_or(Cells(columns.size())));
    if (alignment.rows != split_rows) {
      alignment.dialect.columns = columns;
    } else if (alignment.header == header.cells) {
      return {};
    }
    alignments.push_back(std::move(alignment));
  }
  const std::vector<Span> phrases = phrases_of(headings);
  if (phrases.size() < header.cells.size() &&
      std::ranges::all_of(split_rows,
                          [&](const Cells& row) { return row.size() == phrases.size(); }))
    alignments.push_back(
        {cells_in_columns(headings, phrases).value(), sample.dialect(), split_rows});
  return alignments;
}

/// Whether a cell in one of the numeric columns passes a test.
bool has_in_numeric_columns(const Cells& cells, const Columns& columns,
                            bool (*passes)(std::string_view)) {
  return std::ranges::any_of(numeric_roles,
                             [&](Role role) { return passes(cell_at(cells, columns[role])); });
}

/// Strips the comment character from a header that is written as a comment, as NumPy and gnuplot
/// do. A lone "#" is kept if it heads a column of ids.
Cells uncommented(Cells cells, const SampledRow& first_data) {
  if (cells[0].size() > 1) {
    cells[0] = trimmed(std::string_view(cells[0]).substr(1));
  } else if (cells.size() > first_data.cells.size()) {
    cells.erase(cells.begin());
  }
  return cells;
}

/// Removes the empty headings that extra tabs make where they only align a header with its rows.
void drop_padding(Cells& header, const SampledRow& first_data) {
  if (header.back().empty() ||
      count(header) - std::ranges::count(header, "") != count(first_data.cells))
    return;
  std::erase(header, "");
}

/// Names a first column that has no heading. R and pandas put the names of the rows there.
void head_row_names(TableLayout& layout) {
  layout.header[0] = "row";
  if (!layout.columns.has(Role::name) && !layout.columns.has(Role::id))
    layout.columns[Role::name] = 0;
}

/// Matches headings with cells by their positions, if that puts numbers below the coordinates.
std::optional<TableLayout> aligned_layout(const TableSample& sample, const SampledRow& header,
                                          const ReadOptions& options) {
  for (Alignment& alignment : alignments_of(sample, header)) {
    const ColumnMatch match = match_columns(alignment.header, options);
    if (!match.columns.has_coordinates()) continue;
    const auto is_sound = [&](const Cells& row) {
      return std::ranges::all_of(match.columns.coordinates(), [&](Role role) {
        const std::string& cell = row[match.columns[role]];
        const bool is_two_numbers = is_number(cell) && cell.find(' ') != npos;
        return (is_coordinate(cell) && !is_two_numbers) || is_missing_value(cell);
      });
    };
    if (10 * std::ranges::count_if(alignment.rows, is_sound) < 8 * count(alignment.rows)) continue;
    if (!match.error.empty()) fail_at(sample.text().name, header.line, match.error);
    TableLayout layout =
        sample.layout(std::move(alignment.header), match.columns, header.line, header.line);
    layout.dialect = std::move(alignment.dialect);
    if (layout.header[0].empty()) head_row_names(layout);
    return layout;
  }
  return std::nullopt;
}

/// Whether every row has one cell more than the header, because it begins with its own name.
bool lacks_first_heading(const TableSample& sample, const Cells& header, const Columns& columns,
                         const SampledRows& data) {
  std::set<std::string_view> names;
  for (const SampledRow* row : data) {
    if (count(row->cells) != count(header) + 1 || !names.insert(row->cell(0)).second) return false;
  }
  if (std::ranges::all_of(data,
                          [&](const SampledRow* row) { return row->width() <= count(header); }))
    return false;
  const auto is_text = [](const SampledRow* row) { return !is_coordinate(row->cell(0)); };
  const auto is_quoted = [&](const SampledRow* row) { return sample.is_quoted(*row); };
  return (data.size() > 1 && are_positions(column_of(data, 0))) ||
         std::ranges::all_of(data, is_quoted) ||
         (columns.is_numeric(0) && std::ranges::all_of(data, is_text));
}

/// Whether a header with more words than any row has cells may hold a heading of several words
/// before a numeric column, which would shift that column.
bool may_be_shifted(const Cells& header, const Columns& columns, const SampledRows& data) {
  if (std::ranges::any_of(data,
                          [&](const SampledRow* row) { return row->width() >= count(header); }))
    return false;
  const auto is_text = [&](Columns::Index column) {
    return std::ranges::none_of(
        data, [&](const SampledRow* row) { return is_coordinate(row->cell(column)); });
  };
  // A number cannot have moved into a column of text, so such a column vouches for the next.
  for (Columns::Index at = 2; at < count(header); ++at) {
    if (columns.is_numeric(at) && !columns.is_numeric(at - 1) && !is_text(at - 1)) return true;
  }
  return false;
}

TableLayout layout_below(const TableSample& sample, const SampledRow& row, Cells header,
                         const Columns& columns, const ReadOptions& options) {
  const SampledRows data = sample.rows_below(row.line);
  if (!data.empty() && lacks_first_heading(sample, header, columns, data)) {
    header.insert(header.begin(), "");
    const Columns shifted = match_columns(header, options).columns;
    TableLayout layout = sample.layout(std::move(header), shifted, row.line, row.line);
    head_row_names(layout);
    layout.notes.push_back({row.line,
                            "there is one heading fewer than the rows have cells; the first column "
                            "is taken for the names of the rows"});
    return layout;
  }
  if (!data.empty() && sample.is_parted_by_blanks() && !numbers_coordinates(options) &&
      may_be_shifted(header, columns, data)) {
    fail_at(sample.text().name, row.line,
            "the header has {} words, but the rows have {} cells and are not aligned with it; put "
            "quotes around a heading that has a blank in it, or number the columns, as in {} {}",
            header.size(), data[0]->width(), mention(Option::x, 2), mention(Option::y, 3));
  }
  return sample.layout(std::move(header), columns, row.line, row.line);
}

}  // namespace

std::optional<TableLayout> headed_layout(const TableSample& sample, const ReadOptions& options) {
  for (const SampledRow& row : sample.rows()) {
    const SampledRow* data = sample.first_below(row);
    if (row.is_comment && data == nullptr) continue;
    if (sample.is_parted_by_blanks() && row.numbers == 0 && data != nullptr && data->numbers > 0 &&
        (!row.is_comment || (row.cells[0] == "#" && row.line + 1 == data->line &&
                             row.cells.size() > data->cells.size() + 1))) {
      if (auto layout = aligned_layout(sample, row, options)) return layout;
    }
    Cells header = row.is_comment ? uncommented(row.cells, *data) : row.cells;
    if (sample.dialect().delimiter == '\t' && data != nullptr) drop_padding(header, *data);
    const auto [columns, error] = match_columns(header, options);
    if (!columns.has_coordinates()) continue;
    if (has_in_numeric_columns(header, columns, is_coordinate) ||
        has_in_numeric_columns(header, columns, is_missing_value))
      return std::nullopt;
    if (row.is_comment && (header.size() != data->cells.size() ||
                           !has_in_numeric_columns(data->cells, columns, is_coordinate)))
      continue;
    // Skip a title that happens to contain column names: no data follows it.
    if (data != nullptr && data->numbers == 0 &&
        !has_in_numeric_columns(data->cells, columns, is_missing_value) &&
        (sample.is_parted_by_blanks() ||
         match_columns(data->cells, options).columns.has_coordinates()))
      continue;
    if (!error.empty()) fail_at(sample.text().name, row.line, error);
    return layout_below(sample, row, std::move(header), columns, options);
  }
  return std::nullopt;
}

}  // namespace meguri::internal
