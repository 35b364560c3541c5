#pragma once

#include <string_view>

#include "model/problem/problem.hpp"

namespace meguri::internal {

/// A TSPLIB tour has this comment if its ids come from a column of names, such as "node". Release
/// 0.1 listed the rows of such a table instead, and the comment tells the two apart.
inline constexpr std::string_view named_ids_comment = "Ids from the column of names";

inline bool has_named_ids(const Problem& problem) {
  return problem.table && problem.table->columns.has(Role::id) &&
         problem.table->columns[Role::id] == problem.table->columns[Role::name];
}

}  // namespace meguri::internal
