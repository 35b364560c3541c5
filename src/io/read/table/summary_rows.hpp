#pragma once

#include <optional>
#include <span>
#include <string>

#include "model/point.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// A row that seems to sum up the others, as a spreadsheet's totals or averages do.
struct SummaryRow {
  City city = no_city;
  bool is_certain = false;  // Whether its label, or its lack of one, agrees with its numbers.
  std::string message;
};

/// Looks for a row of totals, averages, medians, minima or maxima. `points` are the table's rows.
std::optional<SummaryRow> find_summary_row(const Table& table, std::span<const Point> points);

/// Whether a cell is a label such as "Total" or "Average".
bool has_summary_label(const Cells& cells);

}  // namespace meguri::internal
