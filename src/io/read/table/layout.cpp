#include "io/read/table/layout.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <tuple>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/read/table/columns.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// How sure it is that a column holds whole points, from the least to the most.
enum class Certainty : std::uint8_t {
  by_cells,    // Its cells have two numbers, which another delimiter may part as well.
  by_content,  // Its cells are WKT or have degrees or units, or its heading names degrees.
  by_heading,  // The options or one of several headings name it, and nothing names two columns.
};

/// The layout of a table with both coordinates in one cell.
struct JoinedLayout {
  TableLayout layout;
  Certainty certainty = Certainty::by_cells;
  LineNote error{};  // Why the layout cannot be used; its text is empty if it can.
};

constexpr std::size_t rows_judged = 30;
constexpr int columns_judged = 200;

/// The options' choice of one column for both coordinates, by naming it for each. With ":1" and
/// ":2" after the column they also say which number is which.
struct JoinedChoice {
  std::string column;
  bool is_places = false;
  std::optional<bool> is_reversed{};
};

std::optional<JoinedChoice> joined_choice(const ReadOptions& options) {
  const bool is_places = !options.latitude.empty() && options.latitude != "none";
  const std::string& first = is_places ? options.latitude : options.x;
  const std::string& second = is_places ? options.longitude : options.y;
  if (first.empty() || first == "none") return std::nullopt;
  if (first == second) return JoinedChoice{first, is_places};
  const std::string column = first.substr(0, first.rfind(':'));
  if (first == column + ":1" && second == column + ":2")
    return JoinedChoice{column, is_places, false};
  if (first == column + ":2" && second == column + ":1")
    return JoinedChoice{column, is_places, true};
  return std::nullopt;
}

/// A column in which most rows have a whole point.
struct PointColumn {
  Columns::Index index = 0;
  const SampledRow* header = nullptr;
  const SampledRow* first_city = nullptr;
  JoinedPoint example;
};

/// Whether a cell above the first point could head its column, rather than be a faulty point.
bool could_be_heading(std::string_view cell) {
  return !cell.empty() && !is_missing_value(cell) && !upper_case(cell).ends_with(" EMPTY") &&
         std::ranges::count_if(cell, is_digit) * 2 < count(cell);
}

std::optional<PointColumn> point_column(const SampledRows& rows, Columns::Index index,
                                        const ReadOptions& options) {
  const auto has_point = [&](const SampledRow* row) {
    return split_point(row->cell(index)).has_value();
  };
  const auto first = std::ranges::find_if(rows, has_point);
  if (first == rows.end() || 2 * std::count_if(first, rows.end(), has_point) < rows.end() - first ||
      (*first)->cell(index - 1).find("SRID=") != npos)
    return std::nullopt;
  PointColumn column{index, nullptr, *first, split_point((*first)->cell(index)).value()};
  for (auto row = std::make_reverse_iterator(first); row != rows.rend(); ++row) {
    const std::string_view cell = (*row)->cell(index);
    const bool is_as_wide = (*row)->cells.size() == (*first)->cells.size();
    if (could_be_heading(cell) && options.has_header != false &&
        (is_as_wide || joined_heading(cell))) {
      column.header = *row;
      if (joined_heading(cell)) break;
    } else if (is_as_wide && column.header == nullptr && !promised_cities(**row)) {
      column.first_city = *row;
    }
  }
  return column;
}

bool has_degrees(const JoinedPoint& point) {
  const auto is_angle = [](std::string_view part) {
    return parse_angle(part).value_or(Angle{}).is_evident || part.ends_with("°");
  };
  return point.is_wgs84 || (is_angle(point.parts[0]) && is_angle(point.parts[1]));
}

JoinedLayout layout_with(const TableSample& sample, const PointColumn& column,
                         const std::optional<JoinedChoice>& choice, ReadOptions options) {
  const int width = count(column.first_city->cells);
  Cells header = column.header != nullptr ? column.header->cells : Cells(width);
  const std::optional<JoinedHeading> heading = joined_heading(header[column.index]);
  const bool has_separate_columns =
      !choice && match_columns(header, options).columns.has_coordinates();
  options.x = options.y = options.latitude = options.longitude = "none";
  auto [columns, error] = match_columns(header, options);
  const bool is_places =
      choice ? choice->is_places : (heading && heading->is_places) || has_degrees(column.example);
  if (is_places) {
    columns[Role::latitude] = columns[Role::longitude] = column.index;
    columns[Role::z] = Columns::none;
  } else {
    columns[Role::x] = columns[Role::y] = column.index;
    if (options.z.empty() && !column.example.parts[2].empty()) columns[Role::z] = column.index;
  }
  if (columns[Role::name] == column.index) columns[Role::name] = Columns::none;
  if (column.header == nullptr) {
    if (column.index > 0 && !is_coordinate(column.first_city->cell(0))) columns[Role::name] = 0;
    header = header_from_roles(columns, width);
  }
  const LineNumber header_line = column.header != nullptr ? column.header->line : 0;
  JoinedLayout found{sample.layout(std::move(header), columns, header_line,
                                   header_line != 0 ? header_line : column.first_city->line - 1)};
  found.error = {std::max<LineNumber>(header_line, 1), error};
  found.layout.has_headings = column.header != nullptr;
  const bool names_order = heading && heading->names_order && heading->is_places == is_places;
  found.layout.is_pair_reversed = names_order && heading->is_reversed;
  if (choice && choice->is_reversed) found.layout.is_pair_reversed = *choice->is_reversed;
  if (choice || (heading && width > 1 && count(found.layout.header) >= width &&
                 !has_separate_columns && !sample.is_parted_by_blanks())) {
    found.certainty = Certainty::by_heading;
  } else if (column.example.is_wkt || has_degrees(column.example) || (names_order && is_places) ||
             (has_length_unit(column.example.parts[0]) &&
              has_length_unit(column.example.parts[1]))) {
    found.certainty = Certainty::by_content;
  }
  return found;
}

/// Whether a column is the one that the options choose. If they choose none, a cell such as "12,8"
/// is one number unless its heading says otherwise, and two columns of numbers win over it.
bool is_wanted(const PointColumn& column, const std::optional<JoinedChoice>& choice) {
  const Cells header =
      column.header != nullptr ? column.header->cells : Cells(column.first_city->cells.size());
  if (choice) return named_column(header, choice->column) == column.index;
  if (column.example.is_wkt || joined_heading(header[column.index])) return true;
  return !is_coordinate(column.first_city->cell(column.index)) &&
         (column.first_city->numbers < 2 || has_degrees(column.example));
}

/// Finds the likeliest column of whole points in any of the samples.
std::optional<JoinedLayout> joined_layout(const std::vector<TableSample>& samples,
                                          const ReadOptions& options) {
  const std::optional<JoinedChoice> choice = joined_choice(options);
  if (!choice && names_coordinates(options)) return std::nullopt;
  const auto rank = [](const JoinedLayout& one) {
    return std::tuple(one.certainty, one.layout.has_headings, one.layout.header.size());
  };
  std::optional<JoinedLayout> best;
  for (const TableSample& sample : samples) {
    SampledRows rows = sample.rows_below(0);
    if (rows.empty()) continue;
    rows.resize(std::min(rows.size(), rows_judged));
    for (int at = 0; at < std::min(columns_judged, count(rows.back()->cells)); ++at) {
      const std::optional<PointColumn> column = point_column(rows, at, options);
      if (!column || !is_wanted(*column, choice)) continue;
      JoinedLayout found = layout_with(sample, *column, choice, options);
      if (!best || rank(found) > rank(*best)) {
        best = std::move(found);
      } else if (rank(found) == rank(*best) &&
                 best->layout.dialect.delimiter == sample.dialect().delimiter) {
        const Columns& columns = best->layout.columns;
        best->error.text =
            message("columns {} and {} both hold points; choose one, as in {} {} or {} {}",
                    columns[columns.coordinates()[0]] + 1, at + 1, mention(Option::x, at + 1),
                    mention(Option::y, at + 1), mention(Option::latitude, at + 1),
                    mention(Option::longitude, at + 1));
      }
    }
  }
  return best;
}

/// Scores a delimiter by the data rows that it gives, then by how few of their cells are no
/// numbers.
std::pair<int, int> fit(const TableSample& sample) {
  const SampledRows data = sample.data_rows();
  return data.empty() ? std::pair(0, 0)
                      : std::pair(count(data), data[0]->numbers - data[0]->width());
}

TableLayout likeliest_layout(const Text& text, const ReadOptions& options) {
  const std::vector<TableSample> samples = samples_of(text, options);
  const std::optional<JoinedLayout> joined = joined_layout(samples, options);
  const auto use_joined = [&] {
    if (!joined->error.text.empty()) fail_at(text.name, joined->error.line, joined->error.text);
    return joined->layout;
  };
  if (joined && joined->certainty == Certainty::by_heading) return use_joined();
  const TableSample& likeliest = *std::ranges::max_element(samples, {}, fit);
  const int data_rows = fit(likeliest).first;
  for (const TableSample& sample : samples) {
    if (options.has_header == false || 2 * fit(sample).first < data_rows) continue;
    if (std::optional<TableLayout> layout = headed_layout(sample, options)) return *layout;
  }
  // Blanks also part the numbers within a cell of a table that has another delimiter.
  const bool are_blanks_within_cells =
      joined && likeliest.is_parted_by_blanks() && joined->layout.header.size() > 1 &&
      (joined->layout.has_headings || 2 * data_rows < count(likeliest.rows_below(0)));
  if (joined &&
      (joined->certainty == Certainty::by_content || data_rows == 0 || are_blanks_within_cells))
    return use_joined();
  if (data_rows > 0) return positional_layout(likeliest, options);
  fail_at(text.name, 1,
          "this is neither a TSPLIB instance nor a table with two columns of numbers; if it is a "
          "table, give its {}",
          Option::delimiter);
}

/// Makes places of x and y if the first city's hemispheres show them to be degrees, and finds
/// hemispheres that stand in columns of their own.
void heed_hemispheres(const Text& text, const ReadOptions& options, TableLayout& layout) {
  Columns& columns = layout.columns;
  if (columns.is_joined()) return;
  RowReader row = data_reader(text, layout);
  bool has_city = row.next();
  while (has_city && row.is_comment()) has_city = row.next();
  if (!has_city) return;

  const auto compass_at = [&](Columns::Index column) {
    if (is_among(row.cell(column + 1), "N S")) return std::pair(Compass::north_south, true);
    if (is_among(row.cell(column + 1), "E W")) return std::pair(Compass::east_west, true);
    return std::pair(parse_angle(row.cell(column)).value_or(Angle{}).compass, false);
  };
  Columns::Index latitude = columns[columns.coordinates()[0]];
  Columns::Index longitude = columns[columns.coordinates()[1]];
  if (columns.has_points() && compass_at(latitude).first == Compass::east_west)
    std::swap(latitude, longitude);
  if (compass_at(latitude).first != Compass::north_south ||
      compass_at(longitude).first != Compass::east_west ||
      (columns.has_points() && names_coordinates(options)))
    return;
  layout.has_hemisphere_columns = compass_at(latitude).second && compass_at(longitude).second;
  if (columns.has_places()) return;
  columns[Role::x] = columns[Role::y] = columns[Role::z] = Columns::none;
  columns[Role::latitude] = latitude;
  columns[Role::longitude] = longitude;
  if (!layout.has_headings) layout.header = header_from_roles(columns, count(layout.header));
}

}  // namespace

RowReader data_reader(const Text& text, const TableLayout& layout) {
  const std::string& content = text.content;
  std::size_t at = 0;
  for (LineNumber line = 1; line < layout.first_data_line && at < content.size(); ++line)
    at = after_line(content, line_end(content, at));
  return {text, layout.dialect, at, layout.first_data_line};
}

TableLayout find_layout(const Text& text, const ReadOptions& options) {
  TableLayout layout = likeliest_layout(text, options);
  heed_hemispheres(text, options, layout);
  return layout;
}

}  // namespace meguri::internal
