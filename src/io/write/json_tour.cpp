#include <fmt/format.h>

#include <string>

#include "io/markup/markup.hpp"
#include "io/write/stops.hpp"
#include "io/write/walk.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The ids that a TSPLIB tour would list, in lines short enough to be read again.
std::string id_list(const Problem& problem, const Route& route) {
  constexpr Position ids_per_line = 20;
  std::string text;
  for (Position at = 0; at < count(route); ++at) {
    if (at > 0) text += at % ids_per_line == 0 ? ",\n" : ",";
    text += std::to_string(problem.ids.of(route[at]));
  }
  return text;
}

}  // namespace

/// Formats a tour as JSON: its measures, and for each route the ids and the fields of its stops.
std::string format_json_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = fmt::format(R"({{"format":1,"instance":{},"cities":{},"length":{},"open":{},)",
                                 json_string(problem.name), problem.instance.size(),
                                 format_amount(tour.length), tour.is_open);
  if (tour.routes.size() > 1)
    text += fmt::format(R"("objective":{},)", format_amount(tour.objective));
  text += "\"routes\":[\n";
  const StopFields fields(problem, tour);
  for_each_stop(problem, tour, [&](const Stop& stop) {
    const Route& route = tour.routes[stop.route - 1];
    if (stop.city == route.front()) {
      text += fmt::format("{{\"cost\":{}{},\n\"ids\":[{}],\n\"stops\":[\n",
                          format_amount(tour.costs[stop.route - 1]),
                          json_end(problem, tour, stop.route - 1), id_list(problem, route));
    }
    text += fields.json_object(stop);
    if (stop.city == route.back()) {
      const std::string walk = json_walk(problem, tour, stop.route - 1);
      text += walk.empty() ? "\n]}" : fmt::format("\n],\n\"walk\":{}}}", walk);
    }
    text += stop.city == route.back() && stop.route == count(tour.routes) ? "\n" : ",\n";
  });
  return text + "]}\n";
}

}  // namespace meguri::internal
