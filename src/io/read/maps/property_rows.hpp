#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/maps/map_file.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// The properties of a map's points as the rows of a table, with a column for each name. Only
/// filled cells take memory.
class PropertyRows {
 public:
  explicit PropertyRows(std::span<const MapPoint> points);

  const Cells& header() const { return header_; }
  /// For each column, whether all its values are JSON other than strings.
  const std::vector<bool>& literal_columns() const { return is_literal_; }
  /// Whether some properties were left out, because there were more than max_properties names.
  bool is_cut() const { return is_cut_; }

  std::string_view cell(City city, Columns::Index column) const;
  Cells row(City city) const;

 private:
  /// A filled cell. Its value begins in `values_` where that of the cell before it ends.
  struct Cell {
    Columns::Index column;
    std::size_t end;
  };

  std::string_view value(std::size_t cell) const;

  Cells header_;
  std::vector<bool> is_literal_;
  bool is_cut_ = false;
  std::string values_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> first_cells_{0};  // By city, and one more for the end.
};

}  // namespace meguri::internal
