#include "io/read/table/rows.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

#include "io/read/table/columns.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// How many rows are as wide as the first, if that has several cells.
std::int64_t stops_fit(const TableSample& sample) {
  const SampledRows rows = sample.rows_below(0);
  if (rows.empty() || rows[0]->width() < 2) return 0;
  const auto alike = std::ranges::count_if(
      rows, [&](const SampledRow* row) { return row->cells.size() == rows[0]->cells.size(); });
  // In a list of names, blanks are part of the names.
  return sample.is_parted_by_blanks() && alike < count(rows) ? -1 : alike;
}

bool has_coordinates(const TableSample& sample) {
  return std::ranges::any_of(sample.rows(), [](const SampledRow& row) {
    return match_columns(row.cells, {}).columns.has_coordinates();
  });
}

}  // namespace

std::optional<Problem> read_plain_stops(const Text& text, const ReadOptions& options) {
  const std::vector<TableSample> samples = samples_of(text, options);
  const TableSample& sample = *std::ranges::max_element(samples, {}, stops_fit);
  const SampledRows sampled = sample.rows_below(0);
  if (names_coordinates(options) || sampled.empty() ||
      std::ranges::any_of(samples, has_coordinates))
    return std::nullopt;
  const SampledRow& first = *sampled[0];
  const bool is_list = first.width() == 1;
  const Columns named = match_columns(first.cells, {}).columns;
  const bool has_header = options.has_header.value_or(
      !is_list || named.has(Role::id) || named.has(Role::name) || first.cells[0] == options.node ||
      is_among(upper_case(first.cells[0]), "JOB ADDRESS LOCATION VERTEX"));
  if (!is_list && first.numbers > 0 && !options.has_header) return std::nullopt;

  const auto table = std::make_shared<Table>();
  auto [columns, error] =
      match_columns(has_header ? first.cells : Cells(first.cells.size()), options);
  if (!error.empty()) fail_at(text.name, first.line, error);
  for (const Role role : {Role::x, Role::y, Role::z, Role::latitude, Role::longitude})
    columns[role] = Columns::none;
  if (!columns.has(Role::id) && !columns.has(Role::name) && !columns.is_numeric(0))
    columns[Role::name] = 0;
  table->columns = columns;
  table->header = has_header ? first.cells : header_from_roles(columns, count(first.cells));
  const TableLayout layout{sample.dialect(), table->header, columns};
  TableNumbering numbering(layout, options);
  Problem problem;
  LineNotes notes;
  VisitCostColumn visit_costs(text, table->header, columns, options, notes, '.',
                              VisitCostColumn::Mixture::noted);
  std::vector<Cells> rows;
  RowReader row(text, sample.dialect(), first.offset, first.line);
  if (has_header) row.next();
  while (row.next()) {
    if (row.is_comment()) continue;
    if (filled_width(row.cells()) > count(table->header))
      row.fail("the row has more cells than the table's {} columns", table->header.size());
    rows.push_back(row.cells());
    rows.back().resize(table->header.size());
    numbering.add(row);
    if (!columns.has(Role::visit_cost)) continue;
    const std::string_view cell = row.cell(columns[Role::visit_cost]);
    problem.visit_costs.push_back(
        visit_costs.read(cell, cell.empty() ? 0 : parse_resaved(cell), row.line()));
  }
  for (const auto& [line, note] : notes) problem.notes.push_back(located(text.name, line, note));
  if (rows.empty()) fail_at(text.name, first.line, "no city follows the header");
  std::move(visit_costs).finish(problem);
  std::move(numbering).finish(problem, *table);
  problem.instance = SearchInstance(ArcLists(count(rows), {}), Direction::symmetric);
  table->row = [rows = std::move(rows)](City city) { return rows[city]; };
  problem.table = table;
  return problem;
}

}  // namespace meguri::internal
