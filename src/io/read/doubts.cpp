#include "io/read/instance_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/read/constraints.hpp"
#include "io/read/table/columns.hpp"
#include "model/message.hpp"
#include "model/problem/cost_unit.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Rounding swamps distances if it changes the short ones by more than this share.
constexpr double tolerated_rounding = 0.1;
/// A distance that rounding changes by that share on average.
constexpr double swamped_distance = 0.25 / tolerated_rounding;

/// The distance before TSPLIB rounds it, to three decimals. It must be short.
double unrounded(Metric metric, const Point& p, const Point& q) {
  constexpr double zoom = 1024;
  if (metric == Metric::sphere_kilometres)
    return static_cast<double>(measure(Metric::sphere_metres, p, q)) / 1000;
  return static_cast<double>(measure(metric, {}, (q - p) * zoom)) / zoom;
}

/// Compares rounded and unrounded distances from a few cities to their nearest neighbours.
bool are_neighbours_swamped(const SearchInstance& instance, City samples) {
  const std::vector<Point>& points = instance.points();
  City swamped = 0;
  for (City sample = 0; sample < samples; ++sample) {
    const Point& from = points[points.size() * sample / samples];
    const Point& nearest = *std::ranges::min_element(points, {}, [&](const Point& to) {
      return to == from ? infinity : squared_distance(from, to);
    });
    const auto rounded = static_cast<double>(measure(instance.metric(), from, nearest));
    if (nearest == from || rounded > 1 / tolerated_rounding) continue;
    const double exact = unrounded(instance.metric(), from, nearest);
    swamped += std::abs(rounded - exact) > tolerated_rounding * exact ? 1 : 0;
  }
  return 2 * swamped >= samples;
}

bool does_rounding_swamp(const SearchInstance& instance) {
  constexpr City most_samples = 32;
  constexpr City most_cities_searched = 30'000;
  const Metric metric = instance.metric();
  if (!is_geometric(metric) || metric == Metric::sphere_metres || instance.size() < 3) return false;
  if (instance.size() <= most_cities_searched)
    return are_neighbours_swamped(instance, std::min(most_samples, instance.size()));
  // Spread evenly, a city's nearest neighbour is half the side of its share of the area away.
  const Box box = Box::around(instance.points());
  const auto diagonal = static_cast<double>(measure(metric, box.low, box.high));
  return 0.5 * diagonal / std::sqrt(2.0 * instance.size()) < 2 * swamped_distance &&
         are_neighbours_swamped(instance, most_samples / 4);
}

std::optional<Message> doubt_about_rounding(const Problem& problem) {
  if (problem.units.is_real || !does_rounding_swamp(problem.instance)) return std::nullopt;
  const Metric metric = problem.instance.metric();
  return message(
      "TSPLIB rounds each distance to a whole number, which swamps distances as short as these; {}",
      metric == Metric::sphere_kilometres
          ? "GEOM, for decimal degrees, measures in metres"
          : message("{} leaves them unrounded",
                    mention(Option::metric, metric == Metric::manhattan ? "manhattan"
                                            : metric == Metric::maximum ? "chebyshev"
                                                                        : "euclidean")));
}

/// Decimal degrees have 60 or more "minutes" in two of five coordinates. TSPLIB's own ali535 has
/// them in a few.
std::optional<Message> doubt_about_minutes(const Problem& problem) {
  if (problem.instance.metric() != Metric::sphere_kilometres) return std::nullopt;
  const auto has_too_many = [](double angle) { return std::fmod(std::abs(angle), 1) > 0.6 - 1e-9; };
  const auto cities = std::ranges::count_if(problem.coordinates(), [&](const Point& place) {
    return has_too_many(place.x) || has_too_many(place.y);
  });
  if (20 * cities < problem.instance.size()) return std::nullopt;
  return fmt::format(
      "GEO means degrees and minutes, as in 51.45 for 51°45′, but {} 60 minutes or more; for "
      "decimal degrees, write EDGE_WEIGHT_TYPE : GEOM",
      counted(cities, "city has", "cities have"));
}

/// A failed address look-up leaves 0, 0, far from all other cities.
std::optional<Message> doubt_about_zeros(const Problem& problem) {
  constexpr double open_sea_degrees = 3;
  constexpr double far_in_diagonals = 3;
  if (!problem.table && !problem.is_on_globe()) return std::nullopt;
  const auto is_zero = [](const Point& point) { return point.x == 0 && point.y == 0; };
  const std::vector<Point>& points = problem.coordinates();
  const auto first = std::ranges::find_if(points, is_zero);
  if (first == points.end()) return std::nullopt;
  Box others;
  City zeros = 0;
  double nearest = infinity;
  for (const Point& point : points) {
    zeros += is_zero(point) ? 1 : 0;
    if (is_zero(point)) continue;
    others.include(Point{point.x, point.y});
    nearest = std::min(nearest, squared_distance({}, {point.x, point.y}));
  }
  if (count(points) - zeros < (problem.is_on_globe() ? 2 : 3) ||
      std::sqrt(nearest) < (problem.is_on_globe()
                                ? open_sea_degrees
                                : far_in_diagonals * euclidean(others.low, others.high)))
    return std::nullopt;
  const auto city = static_cast<City>(first - points.begin());
  return fmt::format(
      "{}city {}{} at 0, 0, far from the others; a failed address look-up gives that, so mend or "
      "remove {}",
      problem.table && problem.table->line ? fmt::format("line {}: ", problem.table->line(city))
                                           : "",
      quoted_text(problem.label(city)),
      zeros == 1 ? " is" : fmt::format(" and {} more are", zeros - 1), zeros == 1 ? "it" : "them");
}

/// A tour repeats every column, so it may seem to heed those of windows and demands.
std::optional<Message> doubt_about_constraints(const Problem& problem) {
  if (!problem.table) return std::nullopt;
  const Table& table = *problem.table;
  ConstraintNames names;
  for (Columns::Index column = 0; column < count(table.header); ++column) {
    if (!table.columns.is_numeric(column) && column != table.columns[Role::id] &&
        column != problem.node_column)
      names.see(table.header[column]);
  }
  return names.note();
}

/// Names a column that seems to hold service times, though its heading is none of the usual ones.
std::optional<Message> doubt_about_service_times(const Problem& problem) {
  constexpr City rows_judged = 20;
  if (!problem.table || problem.table->columns.has(Role::visit_cost)) return std::nullopt;
  const Table& table = *problem.table;
  for (Columns::Index column = 0; column < count(table.header); ++column) {
    const std::string& heading = table.header[column];
    if (!may_name_service(heading) || is_constraint_name(heading)) continue;
    const bool has_unit = seconds_in(cost_heading_unit(heading)).has_value();
    for (City city = 0; city < std::min(problem.instance.size(), rows_judged); ++city) {
      const std::string cell = table.row(city)[column];
      if (!parse_seconds(cell, table.decimal_mark) && !(has_unit && is_number(cell))) continue;
      return message("the column {} is ignored; if it holds service times, add {}",
                     quoted_text(heading), mention(Option::visit_cost, printable(heading)));
    }
  }
  return std::nullopt;
}

}  // namespace

void add_doubts(Problem& problem, std::string_view file, const ReadOptions& options) {
  if (const auto doubt =
          options.visit_cost.empty() ? doubt_about_service_times(problem) : std::nullopt)
    problem.notes.push_back(located(file, 0, *doubt));
  for (const auto doubt_about :
       {doubt_about_rounding, doubt_about_minutes, doubt_about_zeros, doubt_about_constraints}) {
    if (const auto doubt = doubt_about(problem)) problem.notes.push_back(located(file, 0, *doubt));
  }
}

}  // namespace meguri::internal
