#pragma once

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

}  // namespace meguri::internal
