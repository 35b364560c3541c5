#include "io/read/costs/cost_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/rows.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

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
  const bool asks_for_costs =
      !may_be_points || options.edges.is_directed || options.edges.via_paths;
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

Input read_array(CostRows rows, const ReadOptions& options, Purpose purpose) {
  const TableKind kind = kind_of(rows, options, purpose != Purpose::costs);
  if (kind == TableKind::edges) return edge_file(rows, options.edges);
  if (kind == TableKind::points && purpose != Purpose::costs)
    return read_points_table(points_table(rows, options), options, purpose);
  const std::string name = rows.name;
  return matrix_file(name, laid_out(std::move(rows)), options.edges.is_directed);
}

}  // namespace meguri::internal
