#include "meguri/internal.hpp"

#include <algorithm>

#include "io/read/table/columns.hpp"
#include "model/message.hpp"
#include "model/problem/problem.hpp"
#include "solve/solve.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The reader's choice for one coordinate by itself. A tie goes to the only `plain` heading.
std::optional<Columns::Index> column_for(Cells header, Role role, std::string ReadOptions::*option,
                                         const std::string& plain) {
  const std::string none = "none";
  ReadOptions options{false, none, none, none, none, none, none, none};
  if (role == Role::latitude || role == Role::longitude) {
    // The reader keeps either only beside the other, so a spare column stands for that one.
    header.emplace_back();
    options.latitude = options.longitude = std::to_string(header.size());
  }
  options.*option = "";
  const ColumnMatch match = match_columns(header, options);
  if (!match.columns.has(role)) return std::nullopt;
  if (match.error.empty()) return match.columns[role];
  if (std::ranges::count(header, upper_case(plain), upper_case) != 1) return std::nullopt;
  return named_column(header, plain);
}

}  // namespace

std::string error_text(const std::exception& error, Front front) {
  return spelled(message_of(error), front);
}

std::vector<std::string> notes_of(const meguri::Instance& instance, Front front) {
  return spelled(instance.problem().notes, front);
}

std::vector<std::optional<std::int32_t>> coordinate_columns(const Cells& headings) {
  return {column_for(headings, Role::x, &ReadOptions::x, "x"),
          column_for(headings, Role::y, &ReadOptions::y, "y"),
          column_for(headings, Role::z, &ReadOptions::z, "z"),
          column_for(headings, Role::latitude, &ReadOptions::latitude, "lat"),
          column_for(headings, Role::longitude, &ReadOptions::longitude, "lon")};
}

bool is_solved_at_once(const meguri::Instance& instance, const Options& options) {
  return is_solved_exactly(instance.size(), options.goal.salesmen) && options.method == "auto" &&
         !options.bound && !options.gap;
}

}  // namespace meguri::internal
