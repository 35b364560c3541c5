#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/text/text.hpp"
#include "meguri/instance.hpp"
#include "model/problem/problem.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// Reads a table's column of visit costs. They are times if a cell or the heading has a unit of
/// time, and otherwise numbers in the unit of the costs.
class VisitCostColumn {
 public:
  /// What becomes of a column with both times and numbers other than 0.
  enum class Mixture : std::uint8_t { refused, noted };

  /// The text and the notes must outlive this object.
  VisitCostColumn(const Text& text, const Cells& header, const Columns& columns,
                  const ReadOptions& options, LineNotes& notes, char decimal_mark, Mixture mixture);

  /// Whether an empty cell in the next row means 0: the depot's, or any under a unit of time.
  bool may_be_empty() const { return cities_ == 0 || heading_seconds_; }

  /// Whether only a heading such as "service_min" chose the column. A cell that is no time then
  /// counts as 0 with a note, and is not refused.
  bool is_guessed() const { return is_guessed_; }

  /// The cost in the next city's cell, as it counts beside costs that are no times. `number` is its
  /// value if its format reads it as a number; otherwise it must be a time. Throws InputError.
  double read(std::string_view cell, std::optional<double> number, LineNumber line);

  /// Sets the problem's `stated_visits`, for `convert_visit_costs`.
  void finish(Problem& problem) &&;

 private:
  void add_time(std::string_view cell, double seconds, LineNumber line);

  const Text& text_;
  LineNotes& notes_;
  char mark_;
  Mixture mixture_;
  std::optional<Seconds> heading_seconds_;
  StatedVisits visits_;
  City cities_ = 0;
  bool has_numbers_ = false;
  bool is_guessed_ = false;
  bool has_faulty_cell_ = false;
};

}  // namespace meguri::internal
