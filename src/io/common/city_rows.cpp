#include "io/common/city_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

// Reserving this many cells avoids a false overflow warning from GCC 14 when the vectors grow.
constexpr std::size_t most_tsplib_columns = 5;

}  // namespace

CityRows::CityRows(const Problem& problem) : problem_(problem) {
  if (problem.table) {
    header_ = problem.table->header;
    columns_ = problem.table->columns;
    return;
  }
  header_.reserve(most_tsplib_columns);
  const auto add = [&](Role role, const char* name) {
    columns_[role] = count(header_);
    header_.emplace_back(name);
  };
  add(Role::id, "id");
  if (!problem.coordinates().empty()) {
    add(Role::x, problem.is_on_globe() ? "latitude" : "x");
    add(Role::y, problem.is_on_globe() ? "longitude" : "y");
  }
  if (std::ranges::any_of(problem.coordinates(), [](const Point& point) { return point.z != 0; }))
    add(Role::z, "z");
  if (!problem.visit_costs.empty()) add(Role::visit_cost, "visit_cost");
}

Cells CityRows::row(City city) const {
  if (problem_.table) {
    Cells cells = problem_.table->row(city);
    for (const Role role : numeric_roles) {
      if (!columns_.has(role) || (columns_.is_joined() && role != Role::visit_cost)) continue;
      std::string& cell = cells[columns_[role]];
      const std::optional<double> value = parse_decimal(cell, problem_.table->decimal_mark);
      if (value && value != parse_real(cell)) cell = plain_number(*value);
    }
    return cells;
  }
  Cells cells;
  cells.reserve(most_tsplib_columns);
  cells.push_back(std::to_string(problem_.ids.of(city)));
  if (columns_.has(Role::x)) {
    const auto [x, y, z] =
        problem_.is_on_globe() ? problem_.place(city) : problem_.coordinates()[city];
    cells.insert(cells.end(), {plain_number(x), plain_number(y)});
    if (columns_.has(Role::z)) cells.push_back(plain_number(z));
  }
  if (columns_.has(Role::visit_cost)) cells.push_back(plain_number(problem_.visit_costs[city]));
  return cells;
}

std::string CityRows::free_name(std::string_view wanted) const {
  std::string name(wanted);
  while (std::ranges::count(header_, upper_case(name), upper_case) > 0)
    name = fmt::format("tour_{}", name);
  return name;
}

std::optional<CityIds> whole_ids(const Cells& labels) {
  std::vector<CityId> numbers;
  for (const std::string& label : labels) {
    numbers.push_back(parse_integer(label).value_or(-1));
    if (numbers.back() < 0) return std::nullopt;
  }
  CityIds ids(std::move(numbers));
  return ids.first_repeat() ? std::nullopt : std::optional(std::move(ids));
}

bool are_positions(const Cells& labels) {
  std::int64_t next = !labels.empty() && parse_integer(labels[0]) == 0 ? 0 : 1;
  return std::ranges::all_of(
      labels, [&](const std::string& label) { return parse_integer(label) == next++; });
}

}  // namespace meguri::internal
