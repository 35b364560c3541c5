#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "io/problem.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

/// The cities as rows for an output: the user's own, with plain numbers for their coordinates, or
/// ids and coordinates if the input was no table.
class CityRows {
 public:
  /// The problem must outlive this.
  explicit CityRows(const Problem& problem);

  const Cells& header() const { return header_; }
  const Columns& columns() const { return columns_; }
  Cells row(City city) const;

  /// The name for a column of ours, with "tour_" before it for as long as the user has taken it.
  std::string free_name(std::string_view wanted) const;

 private:
  const Problem& problem_;
  Cells header_;
  Columns columns_;
};

/// One row of a written tour.
struct Stop {
  City city = no_city;
  int route = 0;           // From 1.
  std::int64_t order = 0;  // From 1, through all routes.
  Amount leg = 0;          // On to the next stop, or back to the first.
  Amount distance = 0;     // From the start of the route to here.
};

void for_each_stop(const Problem& problem, const Itinerary& tour,
                   const std::function<void(const Stop&)>& take);

}  // namespace meguri::internal
