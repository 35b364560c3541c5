#include "io/write/walk.hpp"

#include <algorithm>
#include <string>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/markup/markup.hpp"
#include "model/costs/shortest_paths.hpp"

namespace meguri::internal {

namespace {

Cells walk_of(const Problem& problem, const Itinerary& tour, int index) {
  if (!problem.paths) return {};
  const ShortestPaths& paths = *problem.paths;
  const auto name_of = [&](Node node) {
    return paths.labels().empty() ? problem.label(node) : paths.labels()[node];
  };
  const Route& route = tour.routes[index];
  Cells names{name_of(paths.nodes()[paths.address_of(route[0])])};
  for (Position at = 0; at < count(route) - (tour.is_open ? 1 : 0); ++at) {
    const std::vector<Node> leg = paths.walk(route[at], route[(at + 1) % count(route)]);
    for (Position step = 1; step < count(leg); ++step) names.push_back(name_of(leg[step]));
  }
  return names;
}

}  // namespace

std::string json_walk(const Problem& problem, const Itinerary& tour, int index) {
  constexpr Position names_per_line = 20;
  constexpr std::size_t most_exact_digits = 15;
  const Cells names = walk_of(problem, tour, index);
  const bool are_numbers = std::ranges::all_of(names, [](const std::string& name) {
    return !name.empty() && name.size() <= most_exact_digits &&
           std::ranges::all_of(name, is_digit) && (name[0] != '0' || name.size() == 1);
  });
  std::string text;
  for (Position at = 0; at < count(names); ++at) {
    text += at == 0 ? "[" : at % names_per_line == 0 ? ",\n" : ",";
    text += are_numbers ? names[at] : json_string(names[at]);
  }
  return text.empty() ? text : text + ']';
}

}  // namespace meguri::internal
