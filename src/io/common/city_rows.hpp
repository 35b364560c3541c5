#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/problem/problem.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// Presents a problem's cities as table rows, for writing CSV and GeoJSON tours and for matching a
/// CSV tour's rows to cities. If the input was a table, these are the user's rows with numbers in
/// plain notation; otherwise they hold the ids, coordinates and visit costs.
class CityRows {
 public:
  /// The problem must outlive this object.
  explicit CityRows(const Problem& problem);

  const Cells& header() const { return header_; }
  const Columns& columns() const { return columns_; }
  Cells row(City city) const;

  /// Returns a name for an added column: `wanted`, prefixed with "tour_" until no column has that
  /// name.
  std::string free_name(std::string_view wanted) const;

 private:
  const Problem& problem_;
  Cells header_;
  Columns columns_;
};

/// The labels as ids, if they are whole numbers from 0 and all different.
std::optional<CityIds> whole_ids(const Cells& labels);

/// Whether the labels are 0, 1, 2, ... or 1, 2, 3, ..., which programs write where there are none.
bool are_positions(const Cells& labels);

/// A TSPLIB tour has this comment if its ids come from a column of names, such as "node". Release
/// 0.1 listed the rows of such a table instead, and the comment tells the two apart.
inline constexpr std::string_view named_ids_comment = "Ids from the column of names";

inline bool has_named_ids(const Problem& problem) {
  return problem.table && problem.table->columns.has(Role::id) &&
         problem.table->columns[Role::id] == problem.table->columns[Role::name];
}

/// Returns the city with this id, else with this name, else with this text in any other column.
/// Unicode's normal forms count as equal. Throws InputError if there are several, or, with the
/// nearest names, if there is none.
City find_city(const Problem& problem, std::string_view id_or_name);

}  // namespace meguri::internal
