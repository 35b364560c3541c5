#include <string>
#include <utility>

#include "io/common/city_rows.hpp"
#include "io/text/csv.hpp"
#include "io/write/stops.hpp"
#include "model/problem/cost_unit.hpp"
#include "support/text.hpp"

namespace meguri::internal {

/// Formats a tour as CSV: the cities' rows in visiting order, with added columns for the order,
/// the route (if there are several), the leg, the distance so far and any arrival.
std::string format_csv_tour(const Problem& problem, const Itinerary& tour) {
  const CityRows rows(problem);
  std::string text;
  const auto append = [&](Cells cells, std::string order, std::string route, std::string leg,
                          std::string distance, std::string arrival) {
    cells.push_back(std::move(order));
    if (tour.routes.size() > 1) cells.push_back(std::move(route));
    cells.push_back(std::move(leg));
    cells.push_back(std::move(distance));
    if (!tour.arrivals.empty()) cells.push_back(std::move(arrival));
    append_csv_row(text, cells);
  };
  append(rows.header(), rows.free_name("order"), rows.free_name("route"), rows.free_name("leg"),
         rows.free_name("distance"), rows.free_name("arrival"));
  for_each_stop(problem, tour, [&](const Stop& stop) {
    append(rows.row(stop.city), std::to_string(stop.order), std::to_string(stop.route),
           format_amount(stop.leg), format_amount(stop.distance),
           stop.arrival ? format_clock(*stop.arrival) : "");
  });
  return text;
}

}  // namespace meguri::internal
