#include "io/read/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/table/columns.hpp"
#include "meguri/error.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Joins words as in "x, y and z".
std::string listed(std::span<const std::string> words) {
  return words.size() == 1 ? words[0]
                           : join(words.first(words.size() - 1), ", ") + " and " + words.back();
}

/// A column as the user would give it to an option: its heading if that is one plain word, and
/// otherwise its number.
std::string option_value(const TableLayout& layout, Columns::Index column) {
  const std::string& heading = layout.header[column];
  const bool is_plain = !heading.empty() && !parse_integer(heading) &&
                        std::ranges::all_of(heading, [](unsigned char letter) {
                          return std::isalnum(letter) != 0 || letter == '_';
                        });
  return layout.has_headings && is_plain ? heading : std::to_string(column + 1);
}

/// Whether a range begins at about 0 or lies around it, as made-up coordinates do. The places of a
/// region seldom do so on both axes.
bool is_near_zero(double low, double high) {
  const auto [nearer, farther] = std::minmax({std::abs(low), std::abs(high)});
  return (low <= 0 && high >= 0) || nearer <= farther / 4;
}

/// Names the columns that the coordinates were taken from, for Reading::origin.
std::string origin_of(const TableLayout& layout) {
  const Columns& columns = layout.columns;
  std::vector<std::string> roles{"latitude", "longitude"};
  if (columns.has_points()) roles = {"x", "y"};
  if (columns.has(Role::z)) roles.emplace_back("z");
  std::vector<std::string> sources;
  for (const Role role : {columns.coordinates()[0], columns.coordinates()[1], Role::z}) {
    if (!columns.has(role)) continue;
    const std::string& heading = layout.header[columns[role]];
    sources.push_back(layout.has_headings && !heading.empty() ? printable(heading)
                                                              : std::to_string(columns[role] + 1));
  }
  if (upper_case(listed(sources)) == upper_case(listed(roles))) return listed(sources);
  if (columns.is_joined())
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
  return fmt::format("{} in {} {}", listed(roles), sources.size() == 1 ? "column" : "columns",
                     listed(sources));
}

/// If points that were read as a plane look like degrees, returns a note with the options that read
/// them as places.
std::optional<Message> doubt_about_degrees(const TableLayout& layout, std::span<const Point> points,
                                           bool is_wkt) {
  constexpr std::size_t points_judged = 10'000;
  points = points.first(std::min(points.size(), points_judged));
  const auto [low, high] = Box::around(points);
  const double widest_x = std::max(-low.x, high.x);
  const double widest_y = std::max(-low.y, high.y);
  const auto fractions = std::ranges::count_if(points, [](const Point& point) {
    return point.x != std::trunc(point.x) || point.y != std::trunc(point.y);
  });
  if (points.size() < 3 || 2 * fractions < count(points) || std::min(widest_x, widest_y) > 90 ||
      std::max(widest_x, widest_y) > 180 || std::max(widest_x, widest_y) <= 1)
    return std::nullopt;
  const Columns::Index x = layout.columns[Role::x];
  const Columns::Index y = layout.columns[Role::y];
  const bool is_from_gis = is_wkt || (layout.header[x] == "X" && layout.header[y] == "Y");
  const bool spans_globe = std::max(widest_x, widest_y) > 100 && std::min(low.x, low.y) < 0 &&
                           std::min(widest_x, widest_y) < 80;
  if ((is_wkt && widest_y > 90) ||
      (!is_from_gis && !spans_globe && is_near_zero(low.x, high.x) && is_near_zero(low.y, high.y)))
    return std::nullopt;
  std::string latitude = option_value(layout, x);
  std::string longitude = option_value(layout, y);
  if (x == y && !is_wkt) {
    latitude += layout.is_pair_reversed ? ":2" : ":1";
    longitude += layout.is_pair_reversed ? ":1" : ":2";
  }
  // A map's x is the longitude, but people who give no headings write the latitude first.
  if (widest_x > 90 || (layout.has_headings && x != y && widest_y <= 90))
    std::swap(latitude, longitude);
  return message("the coordinates are taken for points in a plane; if they are degrees, add {} {}",
                 mention(Option::latitude, latitude), mention(Option::longitude, longitude));
}

/// The user's rows, kept as the file's text. A row is parsed again each time it is needed.
struct StoredRows {
  Text text;
  Dialect dialect;
  std::size_t width = 0;
  std::vector<std::size_t> offsets;  // Where each city's row begins.

  Cells row(City city) const {
    RowReader reader(text, dialect, offsets[city]);
    reader.next();
    Cells cells = reader.cells();
    cells.resize(width);
    return cells;
  }
};

/// Builds a problem from a table: finds the layout, surveys the numbers for their decimal mark and
/// unit, and then parses each row.
class TableReader {
 public:
  TableReader(Text text, const ReadOptions& options) : options_(options) {
    rows_->text = std::move(text);
    layout_ = find_layout(rows_->text, options);
    rows_->dialect = layout_.dialect;
    rows_->dialect.comment = no_comments;
    rows_->width = layout_.header.size();
    table_->row = [rows = rows_](City city) { return rows->row(city); };
    table_->line = [rows = rows_](City city) { return line_at(rows->text, rows->offsets[city]); };
    table_->header = layout_.header;
    table_->columns = layout_.columns;
  }

  Problem read() && {
    TableValues values = survey();
    TableNumbering numbering(layout_, options_);
    for_each_row([&](const RowReader& row) {
      read_city(row, values);
      numbering.add(row);
    });
    check_rows();

    if (const auto difference = std::move(numbering).finish(problem_, *table_)) note(*difference);
    std::ranges::stable_sort(layout_.notes, {}, &LineNote::line);
    add_notes(problem_, rows_->text.name, layout_.notes);
    problem_.reading.origin = origin_of(layout_);
    if (layout_.columns.has_places()) {
      problem_.set_places(std::move(points_));
    } else {
      if (values.unit() != nullptr) problem_.reading.unit = values.unit()->symbol;
      note_likely_degrees();
      problem_.set_points(std::move(points_));
    }
    std::move(values).finish(problem_);
    problem_.table = table_;
    return std::move(problem_);
  }

 private:
  void note(LineNote remark) { layout_.notes.push_back(std::move(remark)); }

  /// Calls `visit` for each data row.
  void for_each_row(const std::function<void(const RowReader&)>& visit) {
    for (RowReader row = data_reader(rows_->text, layout_); row.next();) {
      if (!row.is_comment()) {
        visit(row);
      } else if (options_.comment.empty()) {
        weigh_comment(row);
      }
    }
  }

  /// A comment that also parses as a city gives a note or an error.
  void weigh_comment(const RowReader& row) {
    constexpr int most_notes = 3;
    const std::string& first = row.cells()[0];
    if (is_missing_value(first) && row.cells().size() == layout_.header.size()) {
      row.fail("{} is a spreadsheet's error; mend the cell or remove the row", quoted_text(first));
    }
    const NumericCells cells(row.cells(), layout_);
    if (!std::ranges::all_of(numeric_roles, [&](Role role) {
          return !layout_.columns.has(role) || is_coordinate(cells[role]) ||
                 parse_seconds(cells[role], '.');
        }))
      return;
    if (first.size() > 1 && !is_blank(first[1]))
      row.fail("this may be a comment or a city; say which with {} or {}",
               mention(Option::comment, "#"), mention(Option::comment, "none"));
    if (row.line() > last_noted_comment_ && noted_comments_++ < most_notes)
      note({row.line(), message("it is taken for a comment; if it is a city, add {}",
                                mention(Option::comment, "none"))});
    last_noted_comment_ = std::max(last_noted_comment_, row.line());
  }

  /// Passes over all rows to find their decimal mark and the first unit, and to count them.
  TableValues survey() {
    DecimalMarkDetector detector(options_);
    const LengthUnit* unit = nullptr;
    std::size_t cities = 0;
    for_each_row([&](const RowReader& row) {
      const NumericCells cells(row.cells(), layout_);
      for (const Role role : numeric_roles) {
        if (cells[role].empty()) continue;
        const auto [number, suffix] = split_suffix(cells[role]);
        detector.add(number, role, row.line());
        if (!suffix.empty() && unit == nullptr && role <= Role::z) unit = length_unit(suffix);
      }
      if (++cities > max_cities) row.fail("more than the limit of {} cities", max_cities);
    });
    table_->decimal_mark = detector.decimal_mark(rows_->text, layout_.dialect.delimiter,
                                                 layout_.columns.has_places(), layout_.notes);
    points_.reserve(cities);
    rows_->offsets.reserve(cities);
    return {rows_->text, layout_, options_, table_->decimal_mark, unit};
  }

  void check_width(const RowReader& row) {
    const Cells& cells = row.cells();
    const int width = count(layout_.header);
    if (filled_width(cells) > width &&
        !(cells[width].starts_with('#') && layout_.dialect.delimiter == any_blanks)) {
      row.fail(
          "the row has {} cells, but the table has {} columns; put quotes around a cell that holds "
          "the delimiter",
          cells.size(), width);
    }
    if (count(cells) < width && !std::exchange(has_short_row_, true)) {
      note({row.line(),
            "this row, like any later one, has empty cells where it is shorter than the header"});
    }
  }

  /// Checks the range of the place that was read last.
  void check_place(const RowReader& row) const {
    const Point& place = points_.back();
    if (could_be_place(place.x, place.y)) return;
    const std::optional<SummaryRow> summary = find_summary_row(*table_, points_);
    if (has_summary_label(row.cells()) || (summary && summary->city == count(points_) - 1))
      row.fail("this row holds the totals of the other rows, not a city; remove it");
    if (std::abs(place.x) <= 90) row.fail("the longitude {} is not from -360 to 360", place.y);

    const std::string joined = std::to_string(layout_.columns[Role::latitude] + 1);
    row.fail("the latitude {} is not from -90 to 90; {}", place.x,
             !could_be_place(place.y, place.x)
                 ? message("if these are points in a plane, name the columns with {} and {}",
                           Option::x, Option::y)
             : layout_.columns.is_joined()
                 ? message("if the longitude comes first, add {} {}",
                           mention(Option::longitude, joined + ":1"),
                           mention(Option::latitude, joined + ":2"))
                 : message("are the columns swapped? Name them with {} and {}", Option::latitude,
                           Option::longitude));
  }

  void read_city(const RowReader& row, TableValues& values) {
    check_width(row);
    const NumericCells cells(row.cells(), layout_);
    rows_->offsets.push_back(row.offset());
    points_.push_back(values.point(row, cells));
    if (layout_.columns.has_places()) check_place(row);
    if (layout_.columns.has(Role::visit_cost))
      problem_.visit_costs.push_back(values.visit_cost(row, cells));
  }

  /// Checks that the rows are as many as promised, and that all of them are cities.
  void check_rows() {
    const Text& text = rows_->text;
    if (points_.empty())
      fail_at(text.name, layout_.first_data_line - 1, "no city follows the header");
    if (const std::optional<SummaryRow> summary = find_summary_row(*table_, points_)) {
      if (summary->is_certain) fail_at(text.name, table_->line(summary->city), summary->message);
      note({table_->line(summary->city), summary->message});
    }
    const std::optional<CountLine>& promise = layout_.count_line;
    if (!promise || promise->cities == count(points_)) return;
    const std::string shortfall = fmt::format("this line promised {}, but {} found",
                                              counted(promise->cities, "city", "cities"),
                                              counted(count(points_), "was", "were"));
    if (promise->remedy.empty()) return note({promise->line, shortfall});
    fail_at(text.name, promise->line, "{}; if it is no count, {}", shortfall, promise->remedy);
  }

  void note_likely_degrees() {
    if (names_coordinates(options_) || chosen_norm(options_) || !problem_.reading.unit.empty())
      return;
    const bool is_wkt =
        layout_.columns.is_joined() &&
        split_point(rows_->row(0)[layout_.columns[Role::x]]).value_or(JoinedPoint{}).is_wkt;
    if (const std::optional<Message> doubt = doubt_about_degrees(layout_, points_, is_wkt))
      problem_.notes.push_back(located(rows_->text.name, 0, *doubt));
  }

  const ReadOptions& options_;
  std::shared_ptr<StoredRows> rows_ = std::make_shared<StoredRows>();
  std::shared_ptr<Table> table_ = std::make_shared<Table>();
  TableLayout layout_;
  Problem problem_;
  std::vector<Point> points_;
  bool has_short_row_ = false;
  std::int64_t noted_comments_ = 0;
  LineNumber last_noted_comment_ = 0;
};

}  // namespace

Problem read_points_table(Text text, const ReadOptions& options, Purpose purpose) {
  refuse_foreign_text(text, options);
  if (purpose != Purpose::stops) return TableReader(std::move(text), options).read();
  try {
    return TableReader(text, options).read();
  } catch (const InputError&) {
    std::optional<Problem> stops = read_plain_stops(text, options);
    if (!stops) throw;
    return std::move(*stops);
  }
}

}  // namespace meguri::internal
