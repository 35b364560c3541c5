#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/common/antimeridian.hpp"
#include "io/common/city_rows.hpp"
#include "meguri/result.hpp"
#include "model/problem/problem.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// A visit to a city: one row of a CSV tour, or one point of a map.
struct Stop {
  City city = no_city;
  int route = 0;           // Numbered from 1.
  std::int64_t order = 0;  // Numbered from 1, across all routes.
  Amount leg = 0;          // To the next stop. The last leg closes the route, or is 0 on a path.
  Amount distance = 0;     // From the start of the route to this stop.
  std::optional<Seconds> arrival{};
};

/// Calls `visit` for each stop of each route in order, with lengths in the user's unit.
void for_each_stop(const Problem& problem, const Itinerary& tour,
                   const std::function<void(const Stop&)>& visit);

/// The line that a map draws for a route, numbered from 1, as `split_at_antimeridian` gives it.
std::vector<Polyline> route_lines(const Problem& problem, const Itinerary& tour, int route);

/// What a map calls a route, numbered from 1: the problem's name, with the number if there are
/// several.
std::string route_title(const Problem& problem, const Itinerary& tour, int route);

/// For a tour with arrivals, the JSON member `,"end":"17:18:00"` of the route of this index.
std::string json_end(const Problem& problem, const Itinerary& tour, int index);

/// Presents a stop as named fields, for the formats that attach them to a point: the city's row,
/// and then the stop's order, route, leg, distance and any arrival.
class StopFields {
 public:
  /// The problem must outlive this object.
  StopFields(const Problem& problem, const Itinerary& tour);

  /// All different, even if the input repeats a heading.
  const Cells& names() const { return names_; }
  const Columns& columns() const { return rows_.columns(); }
  /// How many of the fields come from the city's row.
  int row_width() const { return count(rows_.header()); }
  bool is_coordinate(int field) const;

  Cells values(const Stop& stop) const;
  /// What a map should call the stop that has these values: its name, or else its id.
  std::string label(const Stop& stop, const Cells& values) const;
  /// The fields as a JSON object, in which numbers are numbers.
  std::string json_object(const Stop& stop) const;

 private:
  enum class Type : std::uint8_t { text, number, literal };

  const Problem& problem_;
  CityRows rows_;
  Cells names_;
  Cells json_keys_;
  std::vector<Type> types_;
};

}  // namespace meguri::internal
