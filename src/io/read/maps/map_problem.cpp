#include "io/read/maps/map_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/common/city_rows.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/rows.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/table.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The properties of a map's points as the rows of a table, with a column for each name. Only
/// filled cells take memory.
class PropertyRows {
 public:
  explicit PropertyRows(std::span<const MapPoint> points);

  const Cells& header() const { return header_; }
  /// For each column, whether all its values are JSON other than strings.
  const std::vector<bool>& literal_columns() const { return is_literal_; }
  /// Whether some properties were left out, because there were more than max_properties names.
  bool is_cut() const { return is_cut_; }

  std::string_view cell(City city, Columns::Index column) const;
  Cells row(City city) const;

 private:
  /// A filled cell. Its value begins in `values_` where that of the cell before it ends.
  struct Cell {
    Columns::Index column;
    std::size_t end;
  };

  std::string_view value(std::size_t cell) const;

  Cells header_;
  std::vector<bool> is_literal_;
  bool is_cut_ = false;
  std::string values_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> first_cells_{0};  // By city, and one more for the end.
};

PropertyRows::PropertyRows(std::span<const MapPoint> points) {
  /// The columns of one name: a point that repeats the name fills `name_2`, `name_3` and so on.
  struct Namesakes {
    std::vector<Columns::Index> columns;
    const MapPoint* point = nullptr;
    std::size_t filled = 0;  // By that point.
  };
  std::unordered_map<std::string_view, Namesakes> by_name;
  for (const MapPoint& point : points) {
    for (const auto& [name, text, is_literal] : point.properties) {
      Namesakes& namesakes = by_name[name];
      if (namesakes.point != &point) namesakes.filled = 0;
      namesakes.point = &point;
      if (namesakes.filled == namesakes.columns.size()) {
        if (header_.size() == max_properties) {
          is_cut_ = true;
          continue;
        }
        namesakes.columns.push_back(count(header_));
        header_.push_back(namesakes.filled == 0 ? name
                                                : fmt::format("{}_{}", name, namesakes.filled + 1));
        is_literal_.push_back(true);
      }
      const Columns::Index column = namesakes.columns[namesakes.filled++];
      if (!is_literal) is_literal_[column] = false;
      if (text.empty()) continue;
      values_ += text;
      cells_.push_back({column, values_.size()});
    }
    first_cells_.push_back(cells_.size());
  }
}

std::string_view PropertyRows::value(std::size_t cell) const {
  const std::size_t begin = cell > 0 ? cells_[cell - 1].end : 0;
  return std::string_view(values_).substr(begin, cells_[cell].end - begin);
}

std::string_view PropertyRows::cell(City city, Columns::Index column) const {
  for (std::size_t at = first_cells_[city]; at < first_cells_[city + 1]; ++at) {
    if (cells_[at].column == column) return value(at);
  }
  return {};
}

Cells PropertyRows::row(City city) const {
  Cells cells(header_.size());
  for (std::size_t at = first_cells_[city]; at < first_cells_[city + 1]; ++at)
    cells[cells_[at].column] = value(at);
  return cells;
}

class MapProblemMaker {
 public:
  MapProblemMaker(const Text& text, MapFile map, const ReadOptions& options)
      : text_(text), map_(std::move(map)), options_(options) {}

  Problem make() && {
    if (names_coordinates(options_))
      note(message("a map has its own coordinates, so {}, {}, {} and {} are ignored", Option::x,
                   Option::y, Option::latitude, Option::longitude));
    choose_points();
    rows_ = std::make_shared<PropertyRows>(map_.points);
    if (rows_->is_cut())
      note(fmt::format("only the first {} names of properties are kept", max_properties));
    if (const auto unobeyed = map_.other_keys.note()) note(*unobeyed);
    match_roles();
    read_positions();
    read_ids();
    read_visit_costs();
    std::vector<LineNumber> lines(map_.points.size());
    std::ranges::transform(map_.points, lines.begin(), &MapPoint::line);
    table_->line = [lines = std::move(lines)](City city) { return lines[city]; };
    problem_.table = table_;
    return std::move(problem_);
  }

 private:
  void note(const Message& what) { problem_.notes.push_back(located(text_.name, 0, what)); }

  /// Takes the points of routes or tracks for the cities. A point that returns to the very first
  /// at the end or the start of a route is the same city again.
  void take_points_of(std::vector<MapLine>& lines, std::string_view kind, std::string_view name) {
    for (MapLine& line : lines) {
      const Point first = (map_.points.empty() ? line : map_.points)[0].position;
      if (line.size() > 1 && line.back().position == first) line.pop_back();
      const bool is_repeat = !map_.points.empty() && line[0].position == first;
      std::move(line.begin() + (is_repeat ? 1 : 0), line.end(), std::back_inserter(map_.points));
    }
    map_.points_name = name;
    map_.others.erase(kind);
    note(fmt::format("it has no waypoints, so its {} are the cities", name));
  }

  void choose_points() {
    if (map_.points.empty() && !map_.routes.empty())
      take_points_of(map_.routes, "route", "route points");
    if (map_.points.empty() && !map_.tracks.empty())
      take_points_of(map_.tracks, "track", "track points");
    std::vector<std::string> others;
    others.reserve(map_.others.size());
    for (const auto& [name, tally] : map_.others) {
      others.push_back(fmt::format("{} ({}line {})", counted(tally.items, name, tally.plural),
                                   tally.items > 1 ? "from " : "", tally.line));
    }
    if (map_.points.empty() && others.empty())
      fail_at(text_.name, 1, "the map has no {}", map_.points_name);
    if (map_.points.empty()) {
      const bool has_shapes = map_.others.contains("line") || map_.others.contains("polygon");
      fail_in(text_.name, "the map has no points, only {}; {}", join(others, ", "),
              has_shapes ? "save their centroids or their vertices as points, as QGIS can"
                         : "give each place its coordinates, as meguri looks nothing up");
    }
    if (map_.points.size() > max_cities)
      fail_at(text_.name, 1, "more than the limit of {} cities", max_cities);
    if (!others.empty())
      note(fmt::format("only points are cities; skipped {}", join(others, ", ")));
  }

  /// Finds the id, the name and the visit cost among the properties, as among a table's columns.
  void match_roles() {
    ReadOptions options = options_;
    options.x = options.y = options.z = options.latitude = options.longitude = "none";
    const ColumnMatch match = match_columns(rows_->header(), options);
    if (!match.error.empty()) fail_at(text_.name, 0, match.error);
    table_->header = rows_->header();
    table_->literal_columns = rows_->literal_columns();
    for (const Role role : {Role::id, Role::name, Role::visit_cost})
      table_->columns[role] = match.columns[role];
  }

  /// Gives a coordinate its column: a property that holds it already, or else a new one.
  void add_coordinate_column(Role role, std::string name, Axis axis) {
    Cells& header = table_->header;
    for (;; name.insert(0, "point_")) {
      const auto found = std::ranges::find(header, upper_case(name), upper_case);
      const auto column = table_->columns[role] =
          static_cast<Columns::Index>(found - header.begin());
      if (found == header.end()) return header.push_back(name);
      City city = 0;
      while (city < count(map_.points) &&
             parse_real(rows_->cell(city, column)) == map_.points[city].position.*axis)
        ++city;
      if (city == count(map_.points)) return;
    }
  }

  void read_positions() {
    const CoordinateSystem system = apply_coordinate_system(text_, map_.crs, map_.points);
    if (!system.note.empty()) note(system.note);
    const bool is_on_globe = system.is_on_globe;
    const Role first = is_on_globe ? Role::latitude : Role::x;
    const Role second = is_on_globe ? Role::longitude : Role::y;
    const Axis first_axis = is_on_globe ? &Point::y : &Point::x;
    const Axis second_axis = is_on_globe ? &Point::x : &Point::y;
    add_coordinate_column(first, is_on_globe ? "latitude" : "x", first_axis);
    add_coordinate_column(second, is_on_globe ? "longitude" : "y", second_axis);
    std::vector<Point> points;
    points.reserve(map_.points.size());
    for (const MapPoint& point : map_.points)
      points.push_back({point.position.*first_axis, point.position.*second_axis});
    table_->row = [rows = rows_, points, width = table_->header.size(), columns = table_->columns,
                   first, second](City city) {
      Cells cells = rows->row(city);
      cells.resize(width);
      cells[columns[first]] = plain_number(points[city].x);
      cells[columns[second]] = plain_number(points[city].y);
      return cells;
    };
    if (is_on_globe) {
      problem_.set_places(std::move(points));
    } else {
      problem_.set_points(std::move(points));
    }
    problem_.reading.origin = fmt::format("the {}", map_.points_name);
  }

  /// Maps often have a property `id` that nobody filled in, so faulty ids are an error only if the
  /// user chose them.
  void read_ids() {
    const City cities = count(map_.points);
    problem_.ids = CityIds(cities);
    Columns::Index& column = table_->columns[Role::id];
    if (column == Columns::none) return infer_ids();
    std::unordered_set<std::string_view> seen;

    for (City city = 0; city < cities; ++city) {
      const std::string_view id = rows_->cell(city, column);

      if (!id.empty() && seen.insert(id).second) continue;
      const LineNumber line = map_.points[city].line;
      const std::string fault =
          id.empty() ? "this point has no id" : fmt::format("id {} appears twice", quoted_text(id));
      if (!options_.id.empty())
        fail_at(text_.name, line, "{}; mend it, or number the points instead with {}", fault,
                mention(Option::id, "none"));
      note(fmt::format("line {}: {}, so the points are numbered from 1 instead", line, fault));
      column = Columns::none;
      return;
    }
    if (std::optional<CityIds> ids = whole_ids(cells_of(column))) problem_.ids = std::move(*ids);
  }

  Cells cells_of(Columns::Index column) const {
    Cells cells(map_.points.size());
    for (City city = 0; city < count(cells); ++city) cells[city] = rows_->cell(city, column);
    return cells;
  }

  /// As in a table, names that are all different whole numbers serve as ids, so that a number means
  /// the same city in an option and in a tour.
  void infer_ids() {
    const Columns::Index names = table_->columns[Role::name];
    if (names == Columns::none || !options_.id.empty()) return;
    const Cells cells = cells_of(names);
    std::optional<CityIds> ids = whole_ids(cells);
    if (!ids || (ids->of(0) == 1 && are_positions(cells))) return;
    problem_.ids = std::move(*ids);
    table_->columns[Role::id] = names;
    table_->are_ids_inferred = true;
  }

  void read_visit_costs() {
    if (!table_->columns.has(Role::visit_cost)) return;
    LineNotes notes;
    VisitCostColumn column(text_, table_->header, table_->columns, options_, notes, '.',
                           VisitCostColumn::Mixture::refused);
    for (City city = 0; city < count(map_.points); ++city) {
      const std::string_view cell = trimmed(rows_->cell(city, table_->columns[Role::visit_cost]));
      const std::optional<double> number =
          cell.empty() && column.may_be_empty() ? 0 : parse_real(cell);
      problem_.visit_costs.push_back(column.read(cell, number, map_.points[city].line));
    }
    add_notes(problem_, text_.name, notes);
    std::move(column).finish(problem_);
  }

  const Text& text_;
  MapFile map_;
  const ReadOptions& options_;
  std::shared_ptr<const PropertyRows> rows_;
  std::shared_ptr<Table> table_ = std::make_shared<Table>();
  Problem problem_;
};

}  // namespace

Problem map_problem(const Text& text, MapFile map, const ReadOptions& options) {
  return MapProblemMaker(text, std::move(map), options).make();
}

}  // namespace meguri::internal
