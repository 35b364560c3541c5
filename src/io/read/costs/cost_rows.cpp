#include "io/read/costs/cost_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

#include "model/limits.hpp"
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
    const Side other = side == Side::upper ? Side::lower : Side::upper;
    for (const auto is_blank_cell : {is_empty, is_absent, is_zero}) {
      if (matrix.size < (is_blank_cell == is_empty ? 2 : 3) ||
          !is_side_all(matrix, side, is_blank_cell) || is_side_all(matrix, other, is_blank_cell))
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

/// An adjacency matrix has 0 where there is no edge.
bool has_many_zeros(const CostMatrix& matrix) {
  constexpr City most_rows = 50;
  const City rows = std::min(matrix.size, most_rows);
  std::int64_t zeros = 0;
  for (City row = 0; row < rows; ++row) {
    for (City column = 0; column < matrix.size; ++column)
      zeros += column != row && matrix.at(row, column) == 0 ? 1 : 0;
  }
  return 5 * zeros > std::int64_t{rows} * matrix.size;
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
    const bool is_left_aligned =
        size > 2 && holds_for_all([&](City row, City, City) {
          const std::span own(rows.values.data() + static_cast<std::size_t>(row) * size, size);
          return !is_empty(own[0]) && std::ranges::all_of(own.last(row), is_empty);
        });
    CostMatrix square{size, std::move(rows.values)};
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

CostFile matrix_file(std::string name, CostMatrix matrix, bool is_directed) {
  LineNotes notes;
  if (!is_directed) complete_triangle(matrix, notes);
  for (double& cost : matrix.values) cost = is_empty(cost) ? infinity : cost;
  if (has_many_zeros(matrix))
    notes.push_back(
        {0, "many costs are 0, and those edges are free; where there is no edge, write inf"});
  return {.name = std::move(name),
          .costs = std::move(matrix),
          .reading = {"the matrix"},
          .notes = std::move(notes)};
}

}  // namespace meguri::internal
