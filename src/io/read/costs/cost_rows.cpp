#include "io/read/costs/cost_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/rows.hpp"
#include "model/limits.hpp"
#include "model/problem/no_edge.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

enum class Side : std::uint8_t { upper, lower };

bool is_empty(double cost) { return std::isnan(cost); }
bool is_absent(double cost) { return !std::isfinite(cost); }
bool is_zero(double cost) { return cost == 0; }

/// Whether all cells on one side of the diagonal pass a test.
bool is_side_all(const CostMatrix& matrix, Side side, bool (*passes)(double)) {
  for (City row = 0; row < matrix.size; ++row) {
    const City end = side == Side::upper ? matrix.size : row;
    for (City column = side == Side::upper ? row + 1 : 0; column < end; ++column) {
      if (!passes(matrix.at(row, column))) return false;
    }
  }
  return true;
}

/// Whether all cells on this side pass the test, but not all on the other.
bool is_only_side(const CostMatrix& matrix, Side side, bool (*passes)(double)) {
  return is_side_all(matrix, side, passes) &&
         !is_side_all(matrix, side == Side::upper ? Side::lower : Side::upper, passes);
}

/// The symmetric matrix of the triangle opposite `blank`. With a `growth` of 1, the diagonal is
/// part of the triangle.
CostMatrix mirrored(const CostMatrix& matrix, Side blank, City growth) {
  CostMatrix whole = CostMatrix::filled(matrix.size + growth, 0);
  for (City high = 1; high < whole.size; ++high) {
    for (City low = 0; low < high; ++low) {
      whole.at(low, high) = whole.at(high, low) =
          blank == Side::upper ? matrix.at(high - growth, low) : matrix.at(low, high - growth);
    }
  }
  return whole;
}

void complete_triangle(CostMatrix& matrix, LineNotes& notes) {
  for (const Side side : {Side::upper, Side::lower}) {
    for (const auto is_blank_cell : {is_empty, is_absent, is_zero}) {
      if (matrix.size < (is_blank_cell == is_empty ? 2 : 3) ||
          !is_only_side(matrix, side, is_blank_cell))
        continue;
      const bool grows = is_blank_cell != is_zero && !has_blank_diagonal(matrix);
      if (is_blank_cell != is_empty) {
        notes.push_back(
            {0, message("one triangle has {}, so it mirrors the other; to keep it, add {}",
                        is_blank_cell == is_zero ? "only zeros" : "no costs", Option::directed)});
      }
      matrix = mirrored(matrix, side, grows ? 1 : 0);
      if (grows)
        notes.push_back(
            {0, fmt::format("it is taken for a triangle without its diagonal, of {} cities",
                            matrix.size)});
      return;
    }
  }
}

[[noreturn]] void refuse_shape(const CostRows& rows) {
  const City size = count(rows.rows);
  std::map<City, City> rows_of_width;
  for (const CostRows::Row& row : rows.rows) ++rows_of_width[row.width];
  const City usual = std::ranges::max_element(rows_of_width, {}, [](const auto& kind) {
                       return kind.second;
                     })->first;
  for (City row = 0; row < size; ++row) {
    if (rows.rows[row].width >= usual && rows.filled_width(row) <= usual) continue;
    rows.fail(row, "this row has {}, but others have {}; a matrix must be a square or one triangle",
              counted(rows.rows[row].width, "cost", "costs"), usual);
  }
  rows.fail(size - 1, "the matrix has {} of {}, so it is not square", counted(size, "row", "rows"),
            counted(usual, "cost", "costs"));
}

bool has_width(const CostRows& rows, City width) {
  return std::ranges::all_of(rows.rows,
                             [&](const CostRows::Row& row) { return row.width == width; });
}

bool is_index(double value) { return value >= 0 && value < 0x1p53 && value == std::floor(value); }

bool may_be_edges(const CostRows& rows) {
  return has_width(rows, 3) && std::ranges::all_of(rows.rows, [&](const CostRows::Row& row) {
           return is_index(rows.values[row.begin]) && is_index(rows.values[row.begin + 1]);
         });
}

TableKind kind_of(const CostRows& rows, const ReadOptions& options, bool may_be_points) {
  if (options.format) return *options.format;
  if (may_be_points && names_coordinates(options)) return TableKind::points;
  const City width = rows.rows[0].width;
  if (width < 2 || width > 3 || !has_width(rows, width)) return TableKind::matrix;
  if (count(rows.rows) == width && has_blank_diagonal({width, rows.values}))
    return TableKind::matrix;
  const bool asks_for_costs = !may_be_points || is_any_set(options.edges);
  if (!may_be_edges(rows)) return asks_for_costs ? TableKind::matrix : TableKind::points;
  if (asks_for_costs) return TableKind::edges;
  rows.fail(0, "the rows may be edges (from, to, cost) or points in space; add {} or {}",
            mention(Option::format, "edges"), mention(Option::format, "points"));
}

/// Writes the rows as a table, so that all that is known about tables of points applies.
Text points_table(const CostRows& rows, const ReadOptions& options) {
  const City width = rows.rows[0].width;
  const bool is_named = names_coordinates(options);
  if (!is_named && (width < 2 || width > 3))
    rows.fail(0, "a point has two or three coordinates, not {}; number the columns, as in {} {}",
              width, mention(Option::x, 1), mention(Option::y, 2));
  Text table{rows.name, {}};
  for (City at = 0; at < width; ++at) {
    table.content.append(at > 0 ? "," : "")
        .append(is_named ? fmt::format("column_{}", at + 1) : std::string(1, "xyz"[at]));
  }
  for (City row = 0; row < count(rows.rows); ++row) {
    const std::span<const double> cells = rows.cells(row);
    if (count(cells) != width ||
        !std::ranges::all_of(cells, [](double value) { return std::isfinite(value); }))
      rows.fail(row, "row {} is not {} finite numbers", row + 1, width);
    // A fourth decimal keeps 1.234 from looking like a number with thousands.
    for (City at = 0; at < width; ++at) {
      const std::string number = plain_number(cells[at]);
      const bool has_three =
          number.size() > 4 && number[number.size() - 4] == '.' && number.find('e') == npos;
      table.content.append(at > 0 ? "," : "\n").append(number).append(has_three ? "0" : "");
    }
  }
  return table;
}

CostFile edge_file(const CostRows& rows, const EdgeOptions& options) {
  EdgeList edges(rows.name, options);
  for (City row = 0; row < count(rows.rows); ++row) {
    const std::span<const double> cells = rows.cells(row);
    if (cells.size() != 3 || !is_index(cells[0]) || !is_index(cells[1]))
      rows.fail(row, "row {} is not the numbers of two cities and a cost", row + 1);
    const LineNumber line = rows.rows[row].line;
    edges.add(format_amount(cells[0]), format_amount(cells[1]),
              std::isnan(cells[2]) ? infinity : cells[2], line > 0 ? line : row + 1);
  }
  return std::move(edges).finish();
}

}  // namespace

void CostRows::end_row() {
  const std::size_t width = values.size() - rows.back().begin;
  check_matrix_size(name, std::max<std::size_t>(width, 2) - 2);  // Beside a label and a last comma.
  rows.back().width = static_cast<City>(width);
}

City CostRows::filled_width(City row) const {
  const std::span<const double> own = cells(row);
  return static_cast<City>(own.rend() - std::find_if_not(own.rbegin(), own.rend(), is_empty));
}

void CostRows::reserve_square(std::size_t text_bytes) {
  const auto side = static_cast<std::size_t>(rows.back().width) + 2;
  values.reserve(std::min(side * side, text_bytes));
}

void CostRows::drop_first_column() {
  for (Row& row : rows) row = {row.begin + 1, row.width - 1, row.line};
}

void check_matrix_size(std::string_view name, std::size_t size) {
  if (size <= max_matrix_cities) return;
  fail_in(
      name,
      "the matrix has more than the limit of {} cities; list each city's cheapest edges instead",
      max_matrix_cities);
}

CostMatrix laid_out(CostRows rows) {
  const City size = count(rows.rows);
  if (size == 0) fail_in(rows.name, "the matrix has no rows");
  const auto holds_for_all = [&](const auto& test) {
    for (City row = 0; row < size; ++row) {
      if (!test(row, rows.rows[row].width, rows.filled_width(row))) return false;
    }
    return true;
  };
  // An upper triangle in its place, without the diagonal and so without its last row.
  if (holds_for_all([&](City row, City /*width*/, City filled) {
        return filled == size + 1 && std::ranges::all_of(rows.cells(row).first(row + 1), is_absent);
      }))
    rows.drop_first_column();
  if (holds_for_all(
          [&](City /*row*/, City width, City filled) { return width >= size && filled <= size; })) {
    check_matrix_size(rows.name, size);
    for (City row = 0; row < size; ++row) {
      double* const place = rows.values.data() + static_cast<std::size_t>(row) * size;
      if (place != rows.cells(row).data()) std::copy_n(rows.cells(row).data(), size, place);
    }
    rows.values.resize(static_cast<std::size_t>(size) * size);
    CostMatrix square{size, std::move(rows.values)};  // `rows` has no cells from here on.
    bool is_left_aligned = size > 2;
    for (City row = 0; row < size && is_left_aligned; ++row) {
      const std::span own(&square.at(row, 0), size);
      is_left_aligned = !is_empty(own[0]) && std::ranges::all_of(own.last(row), is_empty);
    }
    for (City row = 0; row < size && is_left_aligned; ++row) {
      double* const first = &square.at(row, 0);
      std::rotate(first, first + size - row, first + size);
    }
    return square;
  }
  const auto is_lower = [&](City lack) {
    return holds_for_all([&](City row, City width, City filled) {
      return width >= row + 1 - lack && filled <= row + 1 - lack;
    });
  };
  const auto is_upper = [&](City lack) {
    return holds_for_all([&](City row, City width, City filled) {
      return width >= size - row - lack && filled <= size - row - lack;
    });
  };
  const bool starts_left = is_lower(0) || is_lower(1);
  const City lack = is_upper(0) ? 0 : 1;
  if (!starts_left && !is_upper(lack)) refuse_shape(rows);
  check_matrix_size(rows.name, size);
  CostMatrix square = CostMatrix::filled(size, empty_cell);
  for (City row = 0; row < size; ++row) {
    std::copy_n(rows.cells(row).data(), rows.filled_width(row),
                &square.at(row, 0) + (starts_left ? 0 : row + lack));
  }
  return square;
}

bool has_blank_diagonal(const CostMatrix& matrix) {
  constexpr double noise = 1e-6;
  bool is_blank_so_far = true;
  bool is_constant = true;
  for (City city = 0; city < matrix.size; ++city) {
    const double cost = matrix.at(city, city);
    is_blank_so_far = is_blank_so_far && (is_absent(cost) || std::abs(cost) < noise);
    is_constant = is_constant && cost == matrix.at(0, 0);
  }
  if (is_blank_so_far || !is_constant) return is_blank_so_far;
  return matrix.at(0, 0) < 0 || std::ranges::all_of(matrix.values, [&](double cost) {
           return is_absent(cost) || cost <= matrix.at(0, 0);
         });
}

bool mirror_zero_triangle(CostMatrix& matrix) {
  for (const Side side : {Side::upper, Side::lower}) {
    if (!is_only_side(matrix, side, is_zero)) continue;
    matrix = mirrored(matrix, side, 0);
    return true;
  }
  return false;
}

CostFile matrix_file(std::string name, CostMatrix matrix, const EdgeOptions& options) {
  LineNotes notes;
  if (options.no_edge) {
    for (double& cost : matrix.values) cost = unless_marked(cost, options.no_edge);
  }
  if (!options.is_directed) complete_triangle(matrix, notes);
  for (double& cost : matrix.values) cost = is_empty(cost) ? infinity : cost;
  if (const auto doubt = options.no_edge ? std::nullopt : doubt_about_marks(matrix))
    notes.push_back({0, *doubt});
  return {.name = std::move(name),
          .costs = std::move(matrix),
          .reading = {"the matrix"},
          .notes = std::move(notes)};
}

Input read_array(CostRows rows, const ReadOptions& options, Purpose purpose) {
  const TableKind kind = kind_of(rows, options, purpose != Purpose::costs);
  if (kind == TableKind::edges) return edge_file(rows, options.edges);
  if (kind == TableKind::points && purpose != Purpose::costs)
    return read_points_table(points_table(rows, options), options, purpose);
  const std::string name = rows.name;
  return matrix_file(name, laid_out(std::move(rows)), options.edges);
}

}  // namespace meguri::internal
