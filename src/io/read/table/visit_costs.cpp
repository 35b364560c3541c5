#include "io/read/table/visit_costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/read/table/columns.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/cost_unit.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr double no_time = std::numeric_limits<double>::quiet_NaN();

bool is_hours_and_minutes(std::string_view cell) { return std::ranges::count(cell, ':') == 1; }

}  // namespace

VisitCostColumn::VisitCostColumn(const Text& text, const Cells& header, const Columns& columns,
                                 const ReadOptions& options, LineNotes& notes, char decimal_mark,
                                 Mixture mixture)
    : text_(text), notes_(notes), mark_(decimal_mark), mixture_(mixture) {
  if (!columns.has(Role::visit_cost)) return;
  const std::string& heading = header[columns[Role::visit_cost]];
  visits_.file = text.name;
  heading_seconds_ = seconds_in(cost_heading_unit(heading));
  if (!heading_seconds_) return;
  is_guessed_ = options.visit_cost.empty() && !is_usual_visit_heading(heading);
  visits_.plain_unit = *heading_seconds_;
  visits_.times = fmt::format("the visit costs in {} are times", quoted_text(heading));
}

double VisitCostColumn::read(std::string_view cell, std::optional<double> number, LineNumber line) {
  std::optional<double> seconds;
  if (!number) seconds = parse_seconds(cell, mark_);
  const std::optional<double> cost = seconds ? *seconds / visits_.plain_unit : number;
  const bool is_faulty = !cost || *cost < 0 || *cost > max_real_number;
  if (is_faulty && is_guessed_) {
    if (!std::exchange(has_faulty_cell_, true)) {
      notes_.push_back(
          {line, message("{} is no service time, and counts as 0, as does any later such cell; {} "
                         "leaves out the whole column",
                         quoted_text(cell), mention(Option::visit_cost, "none"))});
    }
    return read("0", 0, line);
  }
  if (is_faulty) {
    fail_at(text_.name, line,
            "the visit cost must be a number from 0 to {}, not {}; mend it, or add {}",
            max_real_number, quoted_text(cell), mention(Option::visit_cost, "none"));
  }
  const bool is_length = number && has_length_unit(cell);
  if (is_length && visits_.length_example.empty()) visits_.length_example = quoted_text(cell);
  if (number && heading_seconds_ && !is_length) seconds = *number * *heading_seconds_;
  const auto is_mixed = [&] { return has_numbers_ && !visits_.seconds.empty(); };
  const bool was_mixed = is_mixed();
  if (seconds) add_time(cell, *seconds, line);
  has_numbers_ = has_numbers_ || (!seconds && *cost != 0);
  if (is_mixed() && !was_mixed) {
    const Message doubt = "some visit costs are times and others are not; write them all alike";
    if (mixture_ == Mixture::refused) fail_at(text_.name, line, doubt);
    notes_.push_back({line, doubt});
  }
  ++cities_;
  return *cost;
}

void VisitCostColumn::add_time(std::string_view cell, double seconds, LineNumber line) {
  if (visits_.times.empty()) {
    visits_.times = fmt::format("line {}: times such as {} are read in minutes{}", line,
                                quoted_text(cell), is_hours_and_minutes(cell) ? " from h:mm" : "");
  }
  if (seconds > 0 && visits_.clock_example.empty() && is_hours_and_minutes(cell))
    visits_.clock_example = quoted_text(cell);
  visits_.seconds.resize(cities_, no_time);
  visits_.seconds.push_back(seconds);
}

void VisitCostColumn::finish(Problem& problem) && {
  if (!visits_.seconds.empty()) visits_.seconds.resize(cities_, no_time);
  problem.stated_visits = std::move(visits_);
}

}  // namespace meguri::internal
