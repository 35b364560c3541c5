#include "io/read/tours/tour_readers.hpp"

#include <algorithm>
#include <compare>
#include <initializer_list>
#include <map>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/text/csv.hpp"
#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Column = std::optional<std::size_t>;

struct ListedRow {
  std::int64_t route;
  std::int64_t step;
  LineNumber line;
  Cells cells;
};

/// The first of the headings that the tour has but the instance does not, since the instance's own
/// columns say nothing about a tour.
Column added_column(const Cells& header, const CityRows& rows,
                    std::initializer_list<std::string_view> headings) {
  for (const std::string_view heading : headings) {
    if (const Column column = find_column(header, heading);
        column && !find_column(rows.header(), heading))
      return column;
  }
  return std::nullopt;
}

/// The whole number in the row's cell, or 0 if there is no such column.
std::int64_t whole_in(const RowReader& row, const Cells& header, Column column) {
  if (!column) return 0;
  const auto number = parse_integer(row.cell(static_cast<Columns::Index>(*column)));
  if (!number) row.fail("{} must be a whole number", quoted_text(header[*column]));
  return *number;
}

class TableTourReader {
 public:
  /// The reader must be on the header.
  TableTourReader(RouteBuilder& builder, RowReader reader)
      : builder_(builder),
        rows_(builder.problem()),
        reader_(std::move(reader)),
        header_(reader_.cells()) {}

  bool read() {
    if (added_column(header_, rows_, {"to", "next", "next_node", "next_city", "successor"}))
      return false;  // The rows are edges.
    if (has(Role::id)) return add_rows(column_of(Role::id));
    const bool has_position =
        (has(Role::x) && has(Role::y)) || (has(Role::latitude) && has(Role::longitude));
    if (has_position && !rows_.columns().has(Role::id)) return add_rows(std::nullopt);
    if (has(Role::name)) return add_rows(column_of(Role::name));
    const Column cities = added_column(header_, rows_,
                                       {"node", "node_id", "city", "city_id", "id", "stop_id",
                                        "location", "point", "vertex", "path", "tour", "stop"});
    return cities && add_rows(cities);
  }

 private:
  Column column_of(Role role) const {
    if (!rows_.columns().has(role)) return std::nullopt;
    return find_column(header_, rows_.header()[rows_.columns()[role]]);
  }
  bool has(Role role) const { return column_of(role).has_value(); }

  /// The rows by route, in the order of first mention, and then by step.
  std::vector<ListedRow> sorted_rows() {
    const Column step = added_column(
        header_, rows_,
        {"tour_order", "order", "visit_order", "step", "sequence", "seq", "position", "rank"});
    const Column route = added_column(
        header_, rows_, {"tour_route", "route", "route_id", "vehicle", "vehicle_id", "salesman"});
    if (step) builder_.describe("sorted by " + quoted_text(header_[*step]));
    if (route) builder_.describe("with a route for each " + quoted_text(header_[*route]));
    std::map<std::string, std::int64_t> routes;
    std::vector<ListedRow> rows;
    while (reader_.next()) {
      if (reader_.is_comment() && reader_.cells().size() != header_.size()) continue;
      Cells cells = reader_.cells();
      cells.resize(header_.size());

      const auto own = routes.try_emplace(route ? cells[*route] : "", routes.size()).first;
      rows.push_back(
          {own->second, whole_in(reader_, header_, step), reader_.line(), std::move(cells)});
    }
    std::ranges::stable_sort(rows, {},
                             [](const ListedRow& row) { return std::pair(row.route, row.step); });
    return rows;
  }

  /// Adds the cities that a column names, or without one those that the rows describe.
  bool add_rows(Column cities) {
    builder_.describe(cities ? "a table with the cities under " + quoted_text(header_[*cities])
                             : "the instance's rows in visiting order");
    const std::vector<ListedRow> rows = sorted_rows();
    const auto begins_route = [&](const ListedRow& row) {
      return &row == rows.data() || (&row - 1)->route != row.route;
    };
    const auto is_number = [&](const ListedRow& row) {
      return parse_integer(row.cells[*cities]).has_value();
    };
    if (cities && cities != column_of(Role::name) && std::ranges::all_of(rows, is_number)) {
      NumberedTour tour;
      for (const ListedRow& row : rows) {
        if (begins_route(row)) tour.routes.emplace_back();
        tour.routes.back().push_back({*parse_integer(row.cells[*cities]), row.line});
      }
      add_numbered_tour(std::move(tour), builder_);
      return true;
    }
    StopMatcher matcher(builder_);
    for (const ListedRow& row : rows) {
      if (begins_route(row)) matcher.end_route();
      if (cities) {
        matcher.add_named(without_formula_guard(row.cells[*cities]), row.line);
        continue;
      }
      Properties fields;
      for (std::size_t at = 0; at < header_.size(); ++at)
        fields.push_back({header_[at], row.cells[at]});
      matcher.add(fields, std::nullopt, row.line);
    }
    return true;
  }

  RouteBuilder& builder_;
  CityRows rows_;
  RowReader reader_;
  Cells header_;
};

/// Returns the columns that identify a city: its id if there is one, else its position and name.
/// A stop whose visit cost has changed is still the same stop.
std::vector<Role> key_roles(const Columns& columns) {
  if (columns.has(Role::id)) return {Role::id};
  std::vector<Role> roles(numeric_roles.begin(), numeric_roles.end());
  roles.push_back(Role::name);
  std::erase_if(roles, [&](Role role) { return !columns.has(role); });
  if (roles.size() > 1) std::erase(roles, Role::visit_cost);
  return roles;
}

/// Joins a row's identifying cells into a key. Numbers are normalised, because a spreadsheet may
/// have reformatted them, and so is the Unicode form of names.
std::string key_of(const Cells& cells, const Columns& columns) {
  std::string key;
  for (const Role role : key_roles(columns)) {
    const std::string_view cell = without_formula_guard(cell_at(cells, columns[role]));
    std::optional<double> number;
    if (role < Role::id && !columns.is_joined()) number = parse_resaved(cell);
    key.append(number ? plain_number(*number + 0.0) : composed(cell)).push_back('\0');
  }
  return key;
}

struct ListedStop {
  std::int64_t route;
  std::int64_t order;
  LineNumber line;
  std::string key;
  std::string visit;  // Its `visit_key`.

  auto operator<=>(const ListedStop&) const = default;  // NOLINT(modernize-use-nullptr): misfires.
};

/// Parses the rows after the header, and sorts them by route and order.
std::vector<ListedStop> read_stops(RowReader& reader, const CityRows& rows) {
  const Cells header = reader.cells();
  Columns columns;
  for (const Role role : key_roles(rows.columns())) {
    const std::string& name = rows.header()[rows.columns()[role]];
    const std::optional<std::size_t> found = find_column(header, name);
    if (!found) reader.fail("the tour lacks the instance's column {}", quoted_text(name));
    columns[role] = static_cast<Columns::Index>(*found);
  }

  const std::optional<std::size_t> route = find_column(header, rows.free_name("route"));
  const std::optional<std::size_t> order = find_column(header, rows.free_name("order"));
  const Columns::Index own_visits = rows.columns()[Role::visit_cost];
  const Column visits =
      own_visits == Columns::none ? std::nullopt : find_column(header, rows.header()[own_visits]);
  std::vector<ListedStop> stops;
  while (reader.next()) {
    if (reader.is_comment() && reader.cells().size() != header.size()) continue;
    stops.push_back({whole_in(reader, header, route), whole_in(reader, header, order),
                     reader.line(), key_of(reader.cells(), columns),
                     visits ? visit_key(reader.cell(static_cast<Columns::Index>(*visits))) : ""});
  }
  std::ranges::sort(stops);
  return stops;
}

}  // namespace

bool read_table_tour(RouteBuilder& builder) {
  for (const char delimiter : {',', ';', '\t'}) {
    RowReader reader(builder.text(), {delimiter});
    try {
      while (reader.next() && reader.is_comment()) continue;
    } catch (const InputError&) {
      continue;  // The text does not parse with this delimiter.
    }
    const std::size_t width = reader.cells().size();
    if (width > 1 && width <= max_properties && TableTourReader(builder, reader).read())
      return true;
  }
  return false;
}

bool read_csv_tour(RouteBuilder& builder) {
  const Problem& problem = builder.problem();
  const CityRows rows(problem);
  std::optional<RowReader> reader = find_header(builder.text(), rows.free_name("order"));
  if (!reader) return false;
  const auto is_lacking = [&](Role role) {
    return !find_column(reader->cells(), rows.header()[rows.columns()[role]]);
  };
  if (std::ranges::any_of(key_roles(rows.columns()), is_lacking) && read_table_tour(builder))
    return true;
  const std::vector<ListedStop> stops = read_stops(*reader, rows);
  // Cities with equal keys are interchangeable, so a row may take any one of them.
  std::unordered_map<std::string, std::vector<City>> cities;
  for (City city = problem.instance.size() - 1; city >= 0; --city) {
    const Cells cells = rows.row(city);
    const std::string key = key_of(cells, rows.columns());
    cities[key].push_back(city);
    if (rows.columns().has(Role::visit_cost))
      cities[key + visit_key(cells[rows.columns()[Role::visit_cost]])].push_back(city);
  }
  const auto unvisited = [&](const ListedStop& stop) -> std::optional<City> {
    for (const std::string& key : {stop.key + stop.visit, stop.key}) {
      std::vector<City>& alike = cities[key];
      while (!alike.empty() && builder.is_visited(alike.back())) alike.pop_back();
      if (!alike.empty()) return alike.back();
    }
    return std::nullopt;
  };
  City depot = no_city;
  for (Position at = 0; at < count(stops); ++at) {
    const ListedStop& stop = stops[at];
    const bool begins_route = at > 0 && stop.route != stops[at - 1].route;
    if (begins_route) builder.end_route();
    if (!cities.contains(stop.key)) {
      const std::string key = replaced(stop.key.substr(0, stop.key.size() - 1), {"\0", 1}, ',');
      builder.add_unknown("such city as " + quoted_text(key), stop.line);
      continue;
    }
    std::optional<City> city = unvisited(stop);
    if (at > 0 && stop.key == stops[0].key && (begins_route || !city)) city = depot;
    if (!city) builder.refuse(stop.line, "this city is visited twice");
    if (at == 0) depot = *city;
    builder.add(*city, stop.line);
  }
  return true;
}

}  // namespace meguri::internal
