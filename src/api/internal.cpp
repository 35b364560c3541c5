#include "meguri/internal.hpp"

#include <algorithm>

#include "io/read/table/columns.hpp"
#include "model/message.hpp"
#include "model/problem/problem.hpp"
#include "solve/solve.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The reader's choice for one role by itself, unless two headings fit equally well.
std::optional<Columns::Index> column_for(Cells header, Role role,
                                         std::string ReadOptions::*option) {
  const std::string none = "none";
  ReadOptions options{false, none, none, none, none, none, none, none};
  if (role == Role::latitude || role == Role::longitude) {
    // The reader keeps either only beside the other, so a spare column stands for that one.
    header.emplace_back();
    options.latitude = options.longitude = std::to_string(header.size());
  }
  options.*option = "";
  const ColumnMatch match = match_columns(header, options);
  if (!match.columns.has(role) || !match.error.empty()) return std::nullopt;
  return match.columns[role];
}

}  // namespace

std::string error_text(const std::exception& error, Front front) {
  return spelled(message_of(error), front);
}

std::vector<std::string> notes_of(const meguri::Instance& instance, Front front) {
  return spelled(instance.problem().notes, front);
}

std::vector<std::optional<std::int32_t>> coordinate_columns(const Cells& headings) {
  const Columns roles = match_columns(headings, {}).columns;
  const Role label = roles.has(Role::id) ? Role::id : Role::name;
  return {column_for(headings, Role::x, &ReadOptions::x),
          column_for(headings, Role::y, &ReadOptions::y),
          column_for(headings, Role::z, &ReadOptions::z),
          column_for(headings, Role::latitude, &ReadOptions::latitude),
          column_for(headings, Role::longitude, &ReadOptions::longitude),
          roles.has(label) ? std::optional(roles[label]) : std::nullopt};
}

bool is_solved_at_once(const meguri::Instance& instance, const Options& options) {
  return is_solved_exactly(instance.size(), options.goal) && options.method == "auto" &&
         !options.bound && !options.gap;
}

}  // namespace meguri::internal
