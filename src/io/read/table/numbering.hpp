#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "io/read/table/layout.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Gives a table's cities their ids: the whole numbers in its column of ids, or else in its column
/// of names, or else the rows' numbers from 1.
class TableNumbering {
 public:
  /// The layout must outlive this object.
  TableNumbering(const TableLayout& layout, const ReadOptions& options);

  /// Takes the next city's row. Throws InputError if its id repeats an earlier one.
  void add(const RowReader& row);

  /// Sets the ids of the problem and, if they come from the names, the table's column of ids.
  /// Returns a note if a column numbers the cities otherwise.
  std::optional<LineNote> finish(Problem& problem, Table& table) &&;

 private:
  void add_whole(std::optional<CityId> id);

  const TableLayout& layout_;
  Columns::Index source_;  // The column that may give the ids.
  Columns::Index rival_;   // A column that is not used, but that the user may take for ids.
  City cities_ = 0;
  bool are_whole_ = true;
  std::vector<CityId> ids_;  // Empty as long as the ids are the rows' numbers.
  std::unordered_set<std::string> seen_;
  std::optional<LineNote> difference_;  // The first row that `rival_` numbers otherwise.
};

}  // namespace meguri::internal
