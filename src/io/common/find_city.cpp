#include "io/common/city_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/cells/strings.hpp"
#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using ColumnList = std::vector<Columns::Index>;

/// The only city that has the name in one of the columns, if any has.
std::optional<City> city_named(const Problem& problem, const ColumnList& columns,
                               const std::string& name) {
  std::vector<City> found;
  for (City city = 0; city < problem.instance.size() && !columns.empty(); ++city) {
    const Cells cells = problem.table->row(city);
    if (std::ranges::any_of(columns,
                            [&](Columns::Index at) { return composed(cells[at]) == name; }))
      found.push_back(city);
  }
  if (found.size() <= 1) return found.empty() ? std::nullopt : std::optional(found[0]);
  throw InputError(fmt::format("{} cities are called {}; choose one by its number, such as {}",
                               found.size(), quoted_text(name), problem.ids.of(found[0])));
}

/// Up to three texts in the columns that are nearly the name, or contain it; the nearest first.
std::vector<std::string> nearest_names(const Problem& problem, const ColumnList& columns,
                                       std::string_view name) {
  constexpr std::size_t most_names = 3;
  constexpr std::size_t longest_name = 200;
  constexpr City most_cities_searched = 200'000;
  const std::string wanted = folded(name);
  const std::size_t most_edits = 1 + wanted.size() / 4;
  const City cities = columns.empty() || name.size() > longest_name ? 0 : problem.instance.size();
  std::set<std::pair<std::size_t, std::string>> nearest;
  for (City city = 0; city < std::min(cities, most_cities_searched); ++city) {
    const Cells cells = problem.table->row(city);
    for (const Columns::Index at : columns) {
      if (cells[at].empty() || cells[at].size() > longest_name || parse_real(cells[at])) continue;
      const std::string known = folded(cells[at]);
      const bool is_part = std::min(wanted.size(), known.size()) >= 3 &&
                           (has_part(known, wanted) || wanted.starts_with(known));
      const std::size_t edits = std::min(edit_distance(wanted, known), is_part ? 2 : longest_name);
      if (edits <= most_edits || is_part) nearest.emplace(edits, quoted_text(cells[at]));
      if (nearest.size() > most_names) nearest.erase(std::prev(nearest.end()));
    }
  }
  std::vector<std::string> names(nearest.size());
  std::ranges::transform(nearest, names.begin(), [](const auto& near) { return near.second; });
  return names;
}

}  // namespace

City find_city(const Problem& problem, std::string_view id_or_name) {
  const std::string name = composed(id_or_name);
  ColumnList text_columns;
  if (const Table* table = problem.table.get()) {
    for (const Role role : {Role::id, Role::name}) {
      if (!table->columns.has(role)) continue;
      if (const auto city = city_named(problem, {table->columns[role]}, name)) return *city;
    }
    for (Columns::Index at = 0; at < count(table->header); ++at) {
      if (!table->columns.is_numeric(at)) text_columns.push_back(at);
    }
  }
  // A number in any other column is more likely a load or the like than a name.
  if (const std::optional<CityId> id = parse_integer(name)) {
    if (const std::optional<City> city = problem.ids.find(*id)) return *city;
  } else if (!name.empty()) {
    if (const std::optional<City> city = city_named(problem, text_columns, name)) return *city;
  }
  const std::vector<std::string> nearest = nearest_names(problem, text_columns, name);
  throw InputError(fmt::format("{} has no city {}; {}", problem.name, quoted_text(id_or_name),
                               nearest.empty()
                                   ? "give an id or a name such as " + quoted_text(problem.label(0))
                                   : fmt::format("did you mean {}?", join(nearest, " or "))));
}

}  // namespace meguri::internal
