#include "io/read/table/layout.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/common/city_rows.hpp"
#include "io/read/table/columns.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Where the data of a table begin, and what stands above them.
struct Top {
  const SampledRow* header = nullptr;
  LineNumber last_skipped = 0;
  std::optional<CountLine> count_line{};
  std::vector<LineNote> notes{};
};

/// Below this, whole coordinates may well be those of a small grid, with a city at 0, 1.
constexpr double least_range_of_no_grid = 20;

/// The number that a row's cells count up from, if they do. A first cell may be no number.
std::optional<int> first_column_number(const SampledRow& row) {
  const int skipped = is_coordinate(row.cells[0]) ? 0 : 1;
  for (const int first : {0, 1}) {
    int at = skipped;
    while (at < row.width() && parse_integer(row.cells[at]) == first + at - skipped) ++at;
    if (at == row.width() && at - skipped >= 2) return first;
  }
  return std::nullopt;
}

bool is_bare_whole(std::string_view cell) {
  take_prefix(cell, {"-"});
  return !cell.empty() && std::ranges::all_of(cell, is_digit);
}

/// Whether some column never has a bare whole number, so that one would stand out in it.
bool has_column_without_wholes(const SampledRows& rows, int width) {
  for (int at = 0; at < width && rows.size() >= 2; ++at) {
    if (std::ranges::none_of(rows,
                             [&](const SampledRow* row) { return is_bare_whole(row->cell(at)); }))
      return true;
  }
  return false;
}

/// Whether a row would be the lowest city on every axis of a wide range, which few cities are.
bool is_far_corner(const SampledRow& first, const SampledRows& rows) {
  for (int at = 0; at < first.width(); ++at) {
    double highest = 0;
    for (const SampledRow* row : rows) {
      const double value = parse_real(row->cell(at)).value_or(0);
      if (value <= parse_real(first.cell(at))) return false;
      highest = std::max(highest, value);
    }
    if (highest < least_range_of_no_grid) return false;
  }
  return rows.size() >= 4;
}

void judge_column_numbers(const TableSample& sample, const SampledRow& first, int first_number,
                          const SampledRows& below, Top& top) {
  const std::string_view corner = first.cells[0];
  const std::string_view below_corner = below[0]->cell(0);
  const bool heads_index = !is_coordinate(corner) &&
                           (corner.empty() ? !below_corner.empty()
                                           : is_coordinate(below_corner) ||
                                                 is_among(upper_case(corner), "ID NAME INDEX"));
  if (!heads_index && !is_coordinate(corner)) return;
  const bool is_set_apart =
      heads_index || below[0]->width() > first.width() ||
      (sample.is_quoted(first) && !sample.is_quoted(*below[0]) && is_coordinate(below_corner));
  const bool is_bare =
      std::ranges::all_of(first.cells.begin(), first.cells.begin() + first.width(), is_bare_whole);
  const bool stands_out = is_bare && has_column_without_wholes(below, first.width());
  const bool begins_ids = first.width() > 2 && parse_integer(below_corner) == first_number + 1;
  if (is_set_apart || (first_number == 0 &&
                       (stands_out || (is_bare && !begins_ids && is_far_corner(first, below))))) {
    top.header = &first;
    top.notes.push_back(
        {first.line,
         message("it is taken for a header that numbers the columns; if it is a city, add {}",
                 mention(Option::header, "no"))});
  } else if (first_number == 0 || stands_out) {
    top.notes.push_back(
        {first.line, message("it is taken for a city; if it numbers the columns, add {}",
                             mention(Option::header, "yes"))});
  }
}

/// Whether headings only number their columns, as "V1", "V2" of R or "Column1", "Column2" do.
bool are_generic_headings(const Cells& cells) {
  const auto first = cells.begin() + (cells[0].empty() ? 1 : 0);
  if (cells.end() - first < 2) return false;
  const std::size_t digit = first->find_first_of("01");
  if (digit == npos || digit == 0) return false;
  int number = (*first)[digit] - '0';
  return std::all_of(first, cells.end(), [&](const std::string& cell) {
    return cell == std::string(*first).replace(digit, 1, std::to_string(number++));
  });
}

/// Judges a first row of numbers by the rows below it. It may number the columns, as the "0,1" of
/// pandas does, or give the number of cities and of their coordinates, as in "7 2".
void judge_first_row(const TableSample& sample, const SampledRow& first, Top& top) {
  const SampledRows below = sample.rows_below(first.line);
  if (below.empty()) return;
  if (const std::optional<int> number = first_column_number(first))
    return judge_column_numbers(sample, first, *number, below, top);
  if (first.width() != 2 || !is_bare_whole(first.cells[0])) return;
  const std::int64_t cities = parse_integer(first.cells[0]).value_or(0);
  const int width = below[0]->width();
  const bool gives_dimension = first.cells[1] == std::to_string(width) ||
                               (width > 2 && first.cells[1] == std::to_string(width - 1));
  if (!gives_dimension || cities < count(below)) return;
  if (width > 2 || has_column_without_wholes(below, width)) {
    top.header = &first;
    top.count_line = {first.line, cities, message("add {}", mention(Option::header, "no"))};
    top.notes.push_back({first.line, message("it is taken for the number of cities and of their "
                                             "coordinates; if it is a city, add {}",
                                             mention(Option::header, "no"))});
  } else {
    top.notes.push_back(
        {first.line, message("it is taken for a city; if it counts the cities, add {}",
                             mention(Option::header, "yes"))});
  }
}

/// Whether a row above the first sound one is a city with a fault, which must not be skipped as a
/// title.
bool is_faulty_city(const TableSample& sample, const SampledRow& row, const SampledRow& sound) {
  if (promised_cities(row)) return false;
  if (is_number(row.cells[0])) return count(row.cells) > 1;
  if (row.width() != sound.width()) {
    return row.numbers >= sound.numbers && is_number(row.cell(row.width() - 1)) &&
           is_number(row.cell(row.width() - 2));
  }
  for (int at = 0; at < sound.width(); ++at) {
    if (is_coordinate(sound.cells[at]) && is_missing_value(row.cells[at])) return true;
  }
  return row.numbers > 0 && !sample.is_parted_by_blanks();
}

[[noreturn]] void refuse_headings(const TableSample& sample, const SampledRow& row,
                                  const ReadOptions& options) {
  const Message error = match_columns(row.cells, options).error;
  if (!error.empty()) fail_at(sample.text().name, row.line, error);
  fail_at(sample.text().name, row.line,
          "no two of the columns {} are x and y, or latitude and longitude; name them with {} and "
          "{}, or with {} and {}",
          quoted_text(join(row.cells, ", ")), Option::x, Option::y, Option::latitude,
          Option::longitude);
}

Top find_top(const TableSample& sample, const SampledRow& sound, const ReadOptions& options) {
  Top top;
  const SampledRow* first = &sound;
  for (const SampledRow* row : sample.rows_below(0)) {
    if (row == &sound || is_faulty_city(sample, *row, sound)) {
      first = row;
      break;
    }
    const bool is_as_wide = row->width() == sound.width();
    if (promised_cities(*row)) continue;
    if (options.has_header == true) {
      if (is_as_wide || row->width() == sound.width() - 1) top.header = row;
    } else if (options.has_header == false) {
      if (is_as_wide && !sample.is_parted_by_blanks() && first == &sound) first = row;
    } else if (are_generic_headings(row->cells)) {
      top.header = row;
      top.notes.push_back(
          {row->line, message("its headings only number the columns, so the coordinates are taken "
                              "in order; choose others with {} and {}, or with {} and {}",
                              Option::x, Option::y, Option::latitude, Option::longitude)});
    } else if (is_as_wide && !sample.is_parted_by_blanks()) {
      refuse_headings(sample, *row, options);
    }
    if (first != &sound) break;
  }
  top.last_skipped = first->line - 1;
  if (top.header != nullptr || options.has_header == false) return top;
  if (options.has_header == true) return {first, first->line};
  judge_first_row(sample, *first, top);
  if (top.header != nullptr) top.last_skipped = first->line;
  return top;
}

/// The columns without a role that hold numbers, in order. The first that holds none is made the
/// name. Plain numbers win over cells such as "5m", which may be names.
std::vector<Columns::Index> free_numeric_columns(const SampledRows& data, Columns& columns) {
  const auto columns_with = [&](bool (*passes)(std::string_view)) {
    std::vector<Columns::Index> found;
    for (Columns::Index at = 0; at < data[0]->width(); ++at) {
      if (at != columns[Role::id] && !columns.is_numeric(at) &&
          std::ranges::any_of(data, [&](const SampledRow* row) { return passes(row->cells[at]); }))
        found.push_back(at);
    }
    return found;
  };
  std::vector<Columns::Index> numeric = columns_with(is_number);
  if (numeric.size() < 2) numeric = columns_with(is_coordinate);
  for (Columns::Index at = data[0]->width() - 1; at >= 0; --at) {
    if (at != columns[Role::id] && !columns.is_numeric(at) && std::ranges::count(numeric, at) == 0)
      columns[Role::name] = at;
  }
  return numeric;
}

/// Whole numbers that repeat are no ids, but may be the cities of edges unless the options say no.
bool may_hold_ids(const SampledRows& data, Columns::Index column, const ReadOptions& options) {
  std::set<std::optional<std::int64_t>> numbers;
  for (const SampledRow* row : data) numbers.insert(parse_integer(row->cells[column]));
  return !numbers.contains(std::nullopt) &&
         (numbers.size() == data.size() || options.format != TableKind::points ||
          !options.costs.empty());
}

/// Two numeric columns are x and y; they may be preceded by ids that count up, and followed by z.
Columns guess_columns(const TableSample& sample, const SampledRows& data, Columns columns,
                      const ReadOptions& options, std::vector<LineNote>& notes) {
  std::vector<Columns::Index> numeric = free_numeric_columns(data, columns);
  const bool has_ids = numeric.size() > 2 && are_positions(column_of(data, numeric[0]));
  const bool may_be_ids = !has_ids && numeric.size() > 2 && may_hold_ids(data, numeric[0], options);
  if (has_ids) {
    columns[Role::id] = numeric[0];
    numeric.erase(numeric.begin());
  }
  if (numeric.size() < 2 || numeric.size() > 3 || may_be_ids) {
    fail_at(sample.text().name, data[0]->line,
            "there is no header to say which columns are the coordinates; number them, as in {} {} "
            "or {} {}",
            mention(Option::x, 2), mention(Option::y, 3), mention(Option::latitude, 2),
            mention(Option::longitude, 3));
  }
  columns[Role::x] = numeric[0];
  columns[Role::y] = numeric[1];
  if (numeric.size() == 3 && options.z.empty()) {
    columns[Role::z] = numeric[2];
    notes.push_back(
        {data[0]->line,
         message("column {} is taken for z; if it is something else, such as a load, add {}",
                 numeric[2] + 1, mention(Option::z, "none"))});
  }
  return columns;
}

/// The headings that the options' names are looked up in. Headings that are numbers count only if
/// an option says "0", since other numbers mean positions from 1.
Cells searched_headings(const SampledRow* header, int width, const ReadOptions& options) {
  if (header == nullptr || header->width() > width) return Cells(width);
  const bool names_zero = options.x == "0" || options.y == "0" || options.latitude == "0" ||
                          options.longitude == "0" || options.id == "0";
  if (header->numbers > 0 && !names_zero) return Cells(width);
  Cells headings(width - header->width());
  headings.insert(headings.end(), header->cells.begin(), header->cells.begin() + header->width());
  return headings;
}

}  // namespace

TableLayout positional_layout(const TableSample& sample, const ReadOptions& options) {
  SampledRows data = sample.data_rows();
  Top top = find_top(sample, *data[0], options);
  if (top.header == data[0]) data.erase(data.begin());
  if (data.empty()) fail_at(sample.text().name, top.last_skipped, "no city follows the header");
  const int width = data[0]->width();
  const Cells headings = searched_headings(top.header, width, options);
  auto [columns, error] = match_columns(headings, options);
  if (!error.empty()) fail_at(sample.text().name, top.last_skipped + 1, error);
  if (!names_coordinates(options))
    columns = guess_columns(sample, data, columns, options, top.notes);
  if (!columns.has_coordinates()) {
    fail_at(sample.text().name, top.last_skipped + 1,
            "name both coordinates: {} and {}, or {} and {}", Option::x, Option::y,
            Option::latitude, Option::longitude);
  }
  const bool keeps_headings = options.has_header == true && top.header->numbers == 0;
  TableLayout layout =
      sample.layout(keeps_headings ? headings : header_from_roles(columns, width), columns,
                    top.header != nullptr ? top.header->line : 0, top.last_skipped);
  layout.has_headings = keeps_headings;
  if (top.count_line) layout.count_line = top.count_line;
  layout.notes.insert(layout.notes.end(), top.notes.begin(), top.notes.end());
  return layout;
}

}  // namespace meguri::internal
