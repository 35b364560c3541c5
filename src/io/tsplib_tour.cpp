#include "io/tsplib_tour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "io/text_file.hpp"
#include "io/tsplib_keyword.hpp"

namespace meguri {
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

Tour read_tsplib_tour(const std::filesystem::path& path, const Problem& problem) {
  TextFile file(path);
  const auto invalid = [&](const std::string& cause) {
    return InvalidTour(fmt::format("{}: line {}: {}", path.string(), file.line_number(), cause));
  };
  skip_header(file);
  const City cities = problem.instance.size();
  Tour tour;
  std::vector<bool> visited(cities);
  for (bool has_ended = false; file.at_data();) {
    const CityId id = file.integer("a city's id");
    const std::optional<City> city = problem.ids.find(id);
    if (id == -1 && (!city || visited[*city])) {
      has_ended = true;
      continue;
    }
    if (has_ended) throw invalid(fmt::format("city {} comes after the closing -1", id));
    if (!city) throw invalid(fmt::format("the instance has no city {}", id));
    if (visited[*city]) throw invalid(fmt::format("city {} is visited twice", id));
    visited[*city] = true;
    tour.push_back(*city);
  }
  if (count(tour) < cities) {
    const auto missed =
        static_cast<City>(std::find(visited.begin(), visited.end(), false) - visited.begin());
    throw invalid(fmt::format("the tour visits {} of {} cities; city {} is missing", tour.size(),
                              cities, problem.ids.of(missed)));
  }
  if (const auto edge = missing_fixed_edge(problem.instance, tour)) {
    throw invalid(fmt::format("the tour lacks the fixed edge between {} and {}",
                              problem.ids.of(edge->a), problem.ids.of(edge->b)));
  }
  return tour;
}

std::string format_tsplib_tour(std::string_view name, const CityIds& ids,
                               const Solution& solution) {
  std::string text = fmt::format(
      "NAME : {}.tour\nCOMMENT : Length = {}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n", name,
      solution.length, solution.tour.size());
  for (const City city : solution.tour) {
    const fmt::format_int id(ids.of(city));
    text.append(id.data(), id.size()).push_back('\n');
  }
  text += "-1\nEOF\n";
  return text;
}

}  // namespace meguri
