#include "io/tsplib_tour.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "io/text_file.hpp"
#include "io/tsplib_keyword.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

void skip_header(TextFile& file) {
  while (!file.at_data()) {
    const Keyword line = next_keyword(file);
    if (line.key == "TOUR_SECTION") return;
    if (line.key == "EOF" || line.key.ends_with("_SECTION")) {
      file.fail("this is not a tour: it has no TOUR_SECTION");
    }
  }
}

}  // namespace

std::vector<Route> read_tsplib_tour(Text text, const Problem& problem) {
  TextFile file(std::move(text));
  skip_header(file);
  std::vector<Route> routes(1);
  std::vector<bool> visited(problem.instance.size());
  while (file.at_data()) {
    const CityId id = file.integer("a city's id");
    const std::optional<City> city = problem.ids.find(id);
    if (id == -1 && (!city || visited[*city])) {
      if (!routes.back().empty()) routes.emplace_back();
      continue;
    }
    if (!city) throw InvalidTour(fmt::format("{}: the instance has no city {}", file.place(), id));
    if (visited[*city] && !(routes.back().empty() && *city == routes[0][0])) {
      throw InvalidTour(fmt::format("{}: city {} is visited twice", file.place(), id));
    }
    visited[*city] = true;
    routes.back().push_back(*city);
  }
  if (routes.size() > 1 && routes.back().empty()) routes.pop_back();
  return routes;
}

std::string format_tsplib_tour(const Problem& problem, const Itinerary& tour) {
  std::string text = fmt::format(
      "NAME : {}.tour\nCOMMENT : Length = {}{}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n",
      problem.name, format_amount(tour.length), tour.is_open ? " as an open path" : "",
      problem.instance.size());
  for (const Route& route : tour.routes) {
    for (const City city : route) {
      const fmt::format_int id(problem.ids.of(city));
      text.append(id.data(), id.size()).push_back('\n');
    }
    text += "-1\n";
  }
  text += "EOF\n";
  return text;
}

}  // namespace meguri::internal
