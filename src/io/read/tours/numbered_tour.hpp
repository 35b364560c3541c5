#pragma once

#include <cstdint>
#include <vector>

#include "io/read/tours/route_builder.hpp"
#include "model/problem/city_ids.hpp"

namespace meguri::internal {

struct ListedNumber {
  CityId number = 0;
  LineNumber line = 0;
};

using NumberList = std::vector<ListedNumber>;

/// Routes as a file lists them, before it is known what the numbers stand for.
struct NumberedTour {
  /// What the format numbers its cities by.
  enum class Custom : std::uint8_t {
    none,
    ids,       // As in TSPLIB.
    rows,      // From 1, if all numbers fit.
    positions  // From 0, as in Concorde's files, if there is a 0 at all.
  };

  std::vector<NumberList> routes{};
  Custom custom = Custom::none;
  /// Whether the file itself shows that numbers past the last city are copies of the depot.
  bool has_depot_copies = false;
  /// Whether the file says that its numbers come from a column of names.
  bool names_its_ids = false;
};

/// Adds the routes to the builder. The numbers are the problem's ids unless they cannot be, and are
/// plainly positions from 0 or 1. A single list may hold several salesmen's routes as LKH writes
/// them, with the numbers after the last city for copies of the depot.
void add_numbered_tour(NumberedTour tour, RouteBuilder& builder);

}  // namespace meguri::internal
