#include "io/plot/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "io/common/antimeridian.hpp"
#include "io/plot/map_view.hpp"
#include "io/plot/svg.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr double side = 900;
constexpr double margin = 50;
// Paths use integer coordinates, which keep the file small, in units fine enough for zooming.
constexpr double units_per_pixel = 20;
constexpr City most_cities_drawn = 1'200'000;
constexpr City most_cities_with_dots = 3000;
constexpr City most_cities_with_labels = 60;
constexpr int points_per_path = 2000;  // Browsers stroke one long path very slowly.
constexpr int legend_columns = 4;
constexpr int most_in_legend = 24;

/// Returns the route with its first city repeated at the end, unless the tour is open.
Route closed(const Itinerary& tour, Route route) {
  if (!tour.is_open) route.push_back(route[0]);
  return route;
}

/// Collects the lines, dots and legend of a tour plot, scaling map coordinates to pixels.
class Canvas {
 public:
  Canvas(const Problem& problem, const Itinerary& tour) : problem_(problem), view_(problem) {
    const Point size = view_.box().high - view_.box().low;
    extent_ = std::max({size.x, size.y, 1e-300});
    height_ = size.y / extent_ * side;
    left_ = margin + (side - size.x / extent_ * side) / 2;
    const Route& route = tour.routes[0];
    std::vector<double> legs{side};
    for (Position at = 1; at < count(route); at += 1 + count(route) / 1000)
      legs.push_back(euclidean(pixel(route[at - 1]), pixel(route[at])));
    std::ranges::sort(legs);
    stroke_ = std::clamp(0.35 * legs[legs.size() / 2], 0.2, 2.0);
  }

  const MapView& view() const { return view_; }

  /// Draws a line through the cities, skipping some if the problem is very large.
  void draw_through(std::span<const City> cities, const std::string& colour) {
    const Position stride = 1 + problem_.instance.size() / most_cities_drawn;
    Route drawn;
    for (Position at = 0; at + 1 < count(cities); at += stride) drawn.push_back(cities[at]);
    drawn.push_back(cities.back());
    for (const Polyline& line : view_.lines(drawn)) {
      draw_line(line, colour, stroke_);
      if (problem_.instance.is_directed()) draw_arrows(line, colour);
    }
  }

  /// Puts arrowheads on the middles of legs, far enough apart to leave the line visible.
  void draw_arrows(const Polyline& line, const std::string& colour) {
    const double size = 2 + 2 * stroke_;
    const double spacing = 8 * size * (1 + count(line) / 2000.0);
    double since_last = spacing;
    for (Position at = 1; at < count(line); ++at) {
      const Point leg = pixel(line[at]) - pixel(line[at - 1]);
      const double length = euclidean(leg, {});
      since_last += length;
      if (since_last < spacing || length < (since_last < 2 * spacing ? 3 * size : 0.1)) continue;
      since_last = 0;
      const Point along = leg * (size / length);
      const Point across = Point{-along.y, along.x} * 0.7;
      const Point middle = pixel(line[at]) - leg * 0.5;
      marks_ += fmt::format("<polygon fill='{}' points='", colour);
      for (const Point& corner : {middle + along, middle - along + across, middle - along - across})
        marks_ += fmt::format("{:.1f},{:.1f} ", corner.x, corner.y);
      marks_ += "'/>\n";
    }
  }

  void draw_line(const Polyline& line, const std::string& colour, double stroke) {
    for (Position first = 0; first + 1 < count(line); first += points_per_path) {
      std::array<long, 2> last = units(line[first]);
      lines_ += fmt::format("<path stroke='{}' stroke-width='{:.0f}' d='M{} {}l", colour,
                            stroke * units_per_pixel, last[0], last[1]);
      for (Position at = first + 1; at <= first + points_per_path && at < count(line); ++at) {
        const std::array<long, 2> next = units(line[at]);
        lines_ += fmt::format("{}{: d}", next[0] - last[0], next[1] - last[1]);
        lines_ += at == first + points_per_path || at + 1 == count(line) ? "'/>\n" : " ";
        last = next;
      }
    }
  }

  void draw_dot(const Point& point, double radius, std::string_view style, std::string_view title) {
    const Point at = pixel(point);
    marks_ +=
        fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{:.1f}' {}><title>{}</title></circle>\n",
                    at.x, at.y, radius, style, svg_escaped(title));
  }

  void draw_cities(const std::function<std::string(City)>& colour_of) {
    const City cities = problem_.instance.size();
    for (City city = 0; city < cities && cities <= most_cities_with_dots; ++city) {
      draw_dot(view_.points()[city], 1.3 * stroke_, fmt::format("fill='{}'", colour_of(city)),
               problem_.label(city));
      if (cities > most_cities_with_labels) continue;
      const Point at = pixel(city);
      const bool is_right = at.x > margin + 0.8 * side;
      marks_ += svg_text(at.x + (is_right ? -6 : 6), at.y - 7, is_right ? "end" : "start",
                         problem_.label(city));
    }
  }

  void draw_ends(const Itinerary& tour) {
    const Route& route = tour.routes[0];
    draw_dot(view_.points()[route.front()], 5, "fill='white' stroke='black' stroke-width='2'",
             problem_.label(route.front()));
    if (tour.is_open)
      draw_dot(view_.points()[route.back()], 5, "fill='black'", problem_.label(route.back()));
  }

  void add_to_legend(const std::string& colour, std::string_view text) {
    const auto [row, column] = std::div(legend_entries_++, legend_columns);
    const double x = margin + column * side / legend_columns;
    const double y = 2 * margin + height_ + 20 * row;
    marks_ +=
        svg_line(x, y - 4, x + 20, y - 4, fmt::format("stroke='{}' stroke-width='4'", colour)) +
        svg_text(x + 26, y, "start", text);
  }

  std::string finish(const Itinerary& tour) const {
    const int legend_rows = (legend_entries_ + legend_columns - 1) / legend_columns;
    const std::string salesmen =
        tour.routes.size() > 1 ? fmt::format(", {} salesmen", tour.routes.size()) : "";
    const std::string title = fmt::format("{}: {}{}, length {}", problem_.name,
                                          counted(problem_.instance.size(), "city", "cities"),
                                          salesmen, format_rounded(tour.length));
    return svg_document(side + 2 * margin, height_ + 2 * margin + 20 * legend_rows, title,
                        fmt::format("<g transform='scale({})' fill='none' stroke-linejoin='round' "
                                    "stroke-linecap='round'>\n{}</g>\n{}",
                                    1 / units_per_pixel, lines_, marks_));
  }

 private:
  Point pixel(const Point& point) const {
    return {left_ + (point.x - view_.box().low.x) / extent_ * side,
            margin + 10 + (view_.box().high.y - point.y) / extent_ * side};
  }
  Point pixel(City city) const { return pixel(view_.points()[city]); }
  std::array<long, 2> units(const Point& point) const {
    const Point at = pixel(point) * units_per_pixel;
    return {std::lround(at.x), std::lround(at.y)};
  }

  const Problem& problem_;
  MapView view_;
  double extent_ = 1;
  double left_ = 0;
  double height_ = 0;
  double stroke_ = 1;
  int legend_entries_ = 0;
  std::string lines_;
  std::string marks_;
};

void draw_coarse_tour(Canvas& canvas, const DivisionView& division) {
  Polyline centres;
  for (const std::vector<City>& cluster : division.clusters) {
    Point sum;
    for (const City city : cluster) sum = sum + canvas.view().points()[city];
    centres.push_back(sum * (1.0 / count(cluster)));
    canvas.draw_dot(centres.back(), 3.5, "fill='black'", counted(count(cluster), "city", "cities"));
  }
  centres.push_back(centres[0]);
  canvas.draw_line(centres, "black", 2);
  canvas.add_to_legend("black", fmt::format("coarse tour, {}", counted(count(division.clusters),
                                                                       "cluster", "clusters")));
}

}  // namespace

std::string format_tour_plot(const Problem& problem, const Itinerary& tour) {
  Canvas canvas(problem, tour);
  std::vector<int> route_of(problem.instance.size());
  for (int index = 0; index < count(tour.routes); ++index) {
    canvas.draw_through(closed(tour, tour.routes[index]), svg_colour(index));
    for (const City city : tour.routes[index]) route_of[city] = index;
    if (tour.routes.size() == 1 || count(tour.routes) > most_in_legend) continue;
    canvas.add_to_legend(svg_colour(index),
                         fmt::format("route {}: {}", index + 1, format_rounded(tour.costs[index])));
  }
  canvas.draw_cities([&](City city) { return svg_colour(route_of[city]); });
  canvas.draw_ends(tour);
  return canvas.finish(tour);
}

std::string format_division_plot(const Problem& problem, const Itinerary& tour,
                                 const DivisionView& division) {
  Canvas canvas(problem, tour);
  const auto colour_of = [&](City city) { return svg_colour(division.slave_of[city]); };
  for (const Route& route : tour.routes) {
    const Route cities = closed(tour, route);
    for (Position first = 0, last = 1; last < count(cities); ++last) {
      if (last + 1 < count(cities) &&
          division.slave_of[cities[last]] == division.slave_of[cities[first]])
        continue;
      canvas.draw_through(std::span(cities).subspan(first, last - first + 1),
                          colour_of(cities[first]));
      first = last;
    }
  }
  canvas.draw_cities(colour_of);
  draw_coarse_tour(canvas, division);
  for (int slave = 0; slave < division.slaves && division.slaves < most_in_legend; ++slave) {
    canvas.add_to_legend(
        svg_colour(slave),
        fmt::format("slave {}: {}", slave + 1,
                    counted(std::ranges::count(division.slave_of, slave), "city", "cities")));
  }
  return canvas.finish(tour);
}

}  // namespace meguri::internal
