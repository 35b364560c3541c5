#include "io/read/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr std::size_t rows_sampled = 200;

/// Whether a row is a line that databases and Markdown draw below a header.
bool is_rule(const SampledRow& row) {
  const std::string line = join(row.cells, "");
  return line.find_first_not_of("-=+:| ") == npos &&
         (has_part(line, "---") || has_part(line, "==="));
}

bool is_data_below(LineNumber line, const SampledRow& row) {
  return row.line > line && !row.is_comment && !(row.line == line + 1 && is_rule(row));
}

/// Whether a lone number above a header could be a title instead of a count.
bool is_year(std::int64_t number) { return number >= 1900 && number <= 2100; }

}  // namespace

TableSample::TableSample(const Text& text, Dialect dialect)
    : text_(&text), dialect_(std::move(dialect)) {
  try {
    RowReader reader(text, dialect_);
    for (std::size_t data = 0;
         data < rows_sampled && rows_.size() < 50 * rows_sampled && reader.next();) {
      const bool is_comment = reader.is_comment() && !is_missing_value(reader.cells()[0]);
      rows_.push_back({reader.cells(), reader.line(), reader.offset(), is_comment,
                       static_cast<int>(std::ranges::count_if(reader.cells(), is_coordinate))});
      data += is_comment ? 0 : 1;
    }
  } catch (const InputError&) {
    // In other cases the delimiter may be wrong; if not, the full parse reports the error.
    if (rows_.empty() && dialect_.delimiter == ',') throw;
  }
}

SampledRows TableSample::rows_below(LineNumber line) const {
  SampledRows below;
  for (const SampledRow& row : rows_) {
    if (is_data_below(line, row)) below.push_back(&row);
  }
  return below;
}

const SampledRow* TableSample::first_below(const SampledRow& row) const {
  const auto found =
      std::find_if(rows_.begin() + (&row - rows_.data()), rows_.end(),
                   [&](const SampledRow& next) { return is_data_below(row.line, next); });
  return found == rows_.end() ? nullptr : &*found;
}

SampledRows TableSample::data_rows() const {
  std::map<int, SampledRows> by_width;
  for (const SampledRow& row : rows_) {
    if (!row.is_comment && row.numbers >= 2) by_width[row.width()].push_back(&row);
  }
  if (by_width.empty()) return {};
  return std::ranges::max_element(by_width, {}, [](const auto& kind) { return kind.second.size(); })
      ->second;
}

bool TableSample::is_quoted(const SampledRow& row) const {
  return trimmed(std::string_view(text_->content).substr(row.offset)).starts_with('"');
}

TableLayout TableSample::layout(Cells header, const Columns& columns, LineNumber header_line,
                                LineNumber last_skipped) const {
  TableLayout found{dialect_, std::move(header), columns, last_skipped + 1};
  std::vector<LineNumber> titles;
  for (const SampledRow& row : rows_) {
    if (row.line > last_skipped) {
      const bool is_rule_below_header =
          header_line != 0 && row.line == header_line + 1 && is_rule(row);
      found.first_data_line = row.line + (is_rule_below_header ? 1 : 0);
      break;
    }
    if (row.line == header_line) continue;
    const std::optional<std::int64_t> cities = promised_cities(row);
    const bool is_counted = found.count_line && !found.count_line->remedy.empty();
    if (row.is_comment) {
      if (cities && !is_counted && !is_year(*cities)) found.count_line = {row.line, *cities, ""};
    } else if (cities && !is_counted && !(header_line != 0 && is_year(*cities))) {
      found.count_line = {row.line, *cities, "put # before it"};
    } else {
      titles.push_back(row.line);
    }
  }
  if (titles.size() == 1) found.notes.push_back({titles[0], title_note});
  if (titles.size() > 1) {
    found.notes.push_back(
        {titles[0], fmt::format("this line and {} more are taken for a title and skipped",
                                titles.size() - 1)});
  }
  return found;
}

std::vector<TableSample> samples_of(const Text& text, const ReadOptions& options) {
  std::string delimiters = options.delimiter == "tab" || options.delimiter == "\\t" ? "\t"
                           : options.delimiter == "space"                           ? " "
                                                          : options.delimiter;
  if (delimiters.size() > 1 || delimiters.find_first_of("\"\r\n") != npos) {
    throw InputError(message("{} must be one character, 'tab' or 'space'", Option::delimiter));
  }
  if (options.comment.size() > 1 && options.comment != "none")
    throw InputError(message("{} must be one character or 'none'", Option::comment));
  const char comment = options.comment.empty()     ? '#'
                       : options.comment == "none" ? no_comments
                                                   : options.comment[0];
  if (delimiters.empty()) delimiters = "\t;|, ";
  std::vector<TableSample> samples;
  for (const char delimiter : delimiters) samples.emplace_back(text, Dialect{delimiter, comment});
  return samples;
}

std::optional<std::int64_t> promised_cities(const SampledRow& row) {
  constexpr std::string_view counting_words =
      "N COUNT SIZE DIMENSION NUMBER NUM NO OF TOTAL CITIES NCITIES POINTS NPOINTS NODES STOPS "
      "VERTICES LOCATIONS PLACES SITES HOLES ROWS ANZAHL";
  if (row.cells[0].empty()) return std::nullopt;
  std::string line = upper_case(join(row.cells, " "));
  if (row.is_comment) line.erase(0, 1);
  line = replaced(line.substr(0, line.find(" #")), "=:_", ' ');

  std::optional<std::int64_t> cities;
  for (const std::string_view word : split(line, ' ')) {
    if (word.empty() || is_among(word, counting_words)) continue;
    if (cities || parse_integer(word).value_or(0) < 1) return std::nullopt;
    cities = parse_integer(word);
  }
  return cities;
}

Cells column_of(const SampledRows& rows, Columns::Index column) {
  Cells cells;
  for (const SampledRow* row : rows) cells.emplace_back(row->cell(column));
  return cells;
}

}  // namespace meguri::internal
