#include <fmt/compile.h>
#include <fmt/format.h>

#include <span>
#include <string>
#include <string_view>

#include "io/common/city_rows.hpp"
#include "io/write/tour.hpp"
#include "model/types.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace meguri::internal {

/// Formats a tour as a TSPLIB TOUR file: one city id a line, and -1 after each route.
std::string format_tsplib_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = fmt::format(
      "NAME : {}.tour\nCOMMENT : Length = {}{}\n{}TYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n",
      problem.name, format_amount(tour.length), tour.is_open ? " as an open path" : "",
      has_named_ids(problem) ? fmt::format("COMMENT : {}\n", named_ids_comment) : "",
      problem.instance.size());
  for (const Route& route : tour.routes) {
    for (const City city : route) {
      const fmt::format_int id(problem.ids.of(city));
      text.append(id.data(), id.size()).push_back('\n');
    }
    text += "-1\n";
  }
  if (tour.routes.size() > 1) text += "-1\n";  // Ends the section.
  text += "EOF\n";
  return text;
}

std::string format_tsplib_instance(std::string_view name, std::span<const Point> points,
                                   int dimensions) {
  std::string text = fmt::format(
      "NAME : {}\nTYPE : TSP\nDIMENSION : {}\nEDGE_WEIGHT_TYPE : EUC_{}D\nNODE_COORD_SECTION\n",
      name, points.size(), dimensions);
  for (City city = 0; city < count(points); ++city) {
    text += fmt::format(FMT_COMPILE("{} {} {}"), city + 1, points[city].x, points[city].y);
    if (dimensions == 3) text += fmt::format(FMT_COMPILE(" {}"), points[city].z);
    text += '\n';
  }
  text += "EOF\n";
  return text;
}

}  // namespace meguri::internal
