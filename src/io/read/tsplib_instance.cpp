#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "io/read/constraints.hpp"
#include "io/read/costs/cost_file.hpp"
#include "io/read/instance_format.hpp"
#include "io/read/tours/tour_readers.hpp"
#include "io/read/tsplib.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/no_edge.hpp"
#include "support/disjoint_sets.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Parses a TSPLIB file keyword by keyword. Sections that refer to cities by id are collected and
/// resolved at the end, because they may precede the cities.
class TsplibReader {
 public:
  TsplibReader(Text text, const ReadOptions& options)
      : file_(std::move(text)), keeps_distances_(!chosen_norm(options)) {}

  Problem read() && {
    for (Keyword line = next_keyword(file_); line.key != "EOF"; line = next_keyword(file_)) {
      if (line.key != "COMMENT" && !seen_.insert(line.key).second) {
        file_.fail("{} appears twice", quoted_text(line.key));
      }
      if (line.key.ends_with("_SECTION")) {
        read_section(line.key);
      } else {
        header_.read(line, file_);
        if (cities() > 0) check_dimension(cities());
      }
    }
    if (cities() == 0) {
      file_.fail("{}", is_matrix() ? "the file ends without an EDGE_WEIGHT_SECTION"
                                   : "the file ends without any city in a NODE_COORD_SECTION");
    }
    problem_.name = header_.name;
    add_notes(problem_, file_.name(), header_.notes);
    problem_.salesmen = header_.salesmen.value_or(1);
    problem_.reading.origin =
        is_matrix() ? "the matrix" : fmt::format("{} coordinates", header_.type->name);
    if (costs_.size > 0) apply_costs();
    apply_city_lists();
    if (keeps_distances_) apply_scale();
    check_extent();
    fix_edges();
    return std::move(problem_);
  }

 private:
  struct ListedEdge {
    CityId a;
    CityId b;
    LineNumber line;
  };

  /// A row of a section that lists cities, such as the NODE_COORD_SECTION.
  struct ListedCity {
    CityId id;
    Point values;
    LineNumber line;
  };

  bool is_matrix() const { return header_.is_matrix(); }

  City cities() const { return std::max(problem_.instance.size(), costs_.size); }

  void check_dimension(City found) const {
    if (header_.dimension && *header_.dimension != found) {
      file_.fail("DIMENSION promised {} cities, but {} were found", *header_.dimension, found);
    }
  }

  void read_section(const std::string& key) {
    if (key == "FIXED_EDGES_SECTION") return read_fixed_edges();
    if (key == "DISPLAY_DATA_SECTION" || (key == "NODE_COORD_SECTION" && is_matrix()))
      return read_city_list(display_, 2);
    if (key == "SERVICE_TIME_SECTION") return read_city_list(service_times_, 1);
    if (key == "DEPOT_SECTION") return read_city_list(depots_, 0);
    if (key != "NODE_COORD_SECTION" && key != "EDGE_WEIGHT_SECTION") {
      file_.fail("the section {} is not supported{}", quoted_text(key), other_solvers_for(key));
    }
    if (header_.type == nullptr) file_.fail("EDGE_WEIGHT_TYPE must come before {}", key);
    if (key == "NODE_COORD_SECTION") return read_coordinates();
    if (!is_matrix()) file_.fail("an EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE : EXPLICIT");
    if (!header_.dimension) file_.fail("DIMENSION must come before EDGE_WEIGHT_SECTION");
    NegativeCosts negatives;
    TsplibWeights weights = read_tsplib_matrix(file_, header_, negatives);
    if (const std::optional<Message> doubt = negatives.note())
      problem_.notes.push_back(located(file_.name(), 0, *doubt));
    if (auto* whole = std::get_if<SearchInstance>(&weights)) {
      problem_.instance = std::move(*whole);
    } else {
      costs_ = std::get<CostMatrix>(std::move(weights));
    }
    problem_.ids = CityIds(*header_.dimension);
  }

  /// A fixed edge of an ATSP leads one way. Forbidding its alternatives keeps it in every tour.
  void apply_costs() {
    std::vector<Edge> arcs;
    for (const auto& [a, b, line] :
         header_.is_directed ? std::exchange(fixed_, {}) : std::vector<ListedEdge>()) {
      const Edge arc = arcs.emplace_back(Edge{city_of(a, line), city_of(b, line)});
      if (arc.a == arc.b || costs_.at(arc.a, arc.b) == infinity) {
        fail_at(file_.name(), line,
                "the fixed edge from {} to {} is forbidden, or clashes with another", a, b);
      }
      for (City other = 0; other < costs_.size; ++other) {
        if (other != arc.b) costs_.at(arc.a, other) = infinity;
        if (other != arc.a) costs_.at(other, arc.b) = infinity;
      }
    }
    file_.release_text();
    problem_.set_costs(cost_instance(std::exchange(costs_, {})));
    problem_.fixed_arcs = std::move(arcs);
  }

  double within_limit(double value, std::string_view what) const {
    if (std::abs(value) > max_tsplib_coordinate) {
      file_.fail("{} {} is past the limit of {}", what, value, max_tsplib_coordinate);
    }
    return value;
  }

  double coordinate(std::string_view what) { return within_limit(file_.real(what), what); }

  /// Returns nothing at the end of the section, in which `earlier` cities have been read.
  std::optional<ListedCity> read_city(City earlier) {
    constexpr std::array<std::string_view, 3> names{"the x coordinate", "the y coordinate",
                                                    "the z coordinate"};
    const int dimensions = header_.type->dimensions;
    std::array<double, 3> values{};
    const std::optional<CityId> plain = file_.next_plain_row(std::span(values).first(dimensions));
    if (!plain && !at_data(file_)) return std::nullopt;
    if (earlier == header_.dimension.value_or(max_cities))
      file_.fail("more than the {} cities that DIMENSION allows", earlier);
    const CityId id = plain ? *plain : file_.integer("the city's id");
    for (int axis = 0; axis < dimensions; ++axis)
      values[axis] = within_limit(plain ? values[axis] : file_.real(names[axis]), names[axis]);
    if (!file_.rest().empty()) {
      file_.fail("{} takes an id and {} coordinates, but {} follows them", header_.type->name,
                 dimensions, quoted_text(file_.rest()));
    }
    return ListedCity{id, {values[0], values[1], values[2]}, file_.line_number()};
  }

  void read_coordinates() {
    constexpr std::size_t shortest_row = 6;
    const Metric metric = header_.type->metric;
    std::vector<Point> points;
    points.reserve(
        std::min<std::size_t>(header_.dimension.value_or(0), file_.bytes() / shortest_row));
    // Ids and lines are kept only from the first id that is out of the order 1, 2, 3, ...
    std::vector<CityId> ids;
    std::vector<LineNumber> lines;
    while (const std::optional<ListedCity> city = read_city(count(points))) {
      if (!ids.empty() || city->id != count(points) + 1) {
        ids.push_back(city->id);
        lines.push_back(city->line);
      }
      if (is_spherical(metric)) add_place(city->values);
      points.push_back(is_spherical(metric) ? embed(metric, city->values) : city->values);
    }
    check_dimension(count(points));
    if (points.empty()) return;
    const City in_order = count(points) - count(ids);
    if (!ids.empty()) {
      ids.insert(ids.begin(), in_order, 0);
      std::iota(ids.begin(), ids.begin() + in_order, 1);
    }
    problem_.ids = ids.empty() ? CityIds(in_order) : CityIds(std::move(ids));
    if (const auto city = problem_.ids.first_repeat()) {
      fail_at(file_.name(), lines[*city - in_order], "id {} appears twice", problem_.ids.of(*city));
    }
    problem_.instance = SearchInstance(metric, std::move(points));
  }

  void add_place(const Point& place) {
    if (keeps_distances_ && !could_be_place(place.x, place.y)) {
      file_.fail(
          "{} takes a latitude from -90 to 90 and then a longitude, not {} and {}; {}",
          header_.type->name, place.x, place.y,
          std::abs(place.x) <= 180 && std::abs(place.y) <= 90
              ? "these look like points in a plane, which need EUC_2D, or like swapped columns"
              : message("these look like points in a plane, so write EUC_2D or add {}",
                        mention(Option::metric, "euclidean")));
    }
    problem_.input_coordinates.push_back(place);
  }

  /// Multiplies the distances by SCALE before they are rounded, and the service times with them.
  /// Without a SCALE, an exact type is not rounded at all.
  void apply_scale() {
    if (!header_.scale && header_.type->is_exact) problem_.remeasure(Norm::euclidean);
    if (!header_.scale || header_.scale->value == 1) return;
    const auto [scale, line] = *header_.scale;
    const Metric metric = header_.type->metric;
    if (!is_geometric(metric) || is_spherical(metric)) {
      fail_at(file_.name(), line, "SCALE cannot be applied to {}; remove the line",
              header_.type->name);
    }
    std::vector<Point> points = problem_.input_coordinates = problem_.instance.points();
    for (Point& point : points) {
      point = point * scale;
      if (chebyshev(point, {}) > max_tsplib_coordinate) {
        fail_at(file_.name(), line, "SCALE takes a coordinate past the limit of {}",
                max_tsplib_coordinate);
      }
    }
    problem_.instance = SearchInstance(metric, std::move(points));
    for (double& cost : problem_.visit_costs) cost *= scale;
    problem_.reading.origin += fmt::format(" times {}", scale);
  }

  void check_extent() const {
    const SearchInstance& instance = problem_.instance;
    if (is_matrix() || problem_.units.is_real) return;
    const Box box = Box::around(instance.points());
    if (static_cast<double>(measure(instance.metric(), box.low, box.high)) * instance.size() >
        max_total_length) {
      file_.fail(
          "the cities are so far apart that a tour's length could overflow; scale them down");
    }
  }

  void read_city_list(std::vector<ListedCity>& list, int values) {
    while (at_data(file_)) {
      const CityId id = file_.integer("the city's id");
      if (id == -1 && file_.rest().empty()) return;
      list.push_back({id,
                      {values > 0 ? coordinate("the number") : 0,
                       values > 1 ? coordinate("the y coordinate") : 0},
                      file_.line_number()});
      if (values > 1) file_.skip_line();
    }
  }

  City city_of(CityId id, LineNumber line) const {
    const std::optional<City> city = problem_.ids.find(id);
    if (!city) fail_at(file_.name(), line, "there is no city {}", id);
    return *city;
  }

  void apply_city_lists() {
    const City cities = problem_.instance.size();
    if (is_matrix() && count(display_) == cities) {
      problem_.input_coordinates.resize(cities);
      for (City city = 0; city < cities; ++city)
        problem_.input_coordinates[problem_.ids.find(display_[city].id).value_or(city)] =
            display_[city].values;
    }
    const double usual_time = header_.service_time.value_or(0);
    std::vector<bool> is_timed(service_times_.empty() && usual_time == 0 ? 0 : cities);
    problem_.visit_costs.resize(is_timed.size(), usual_time);
    for (const auto& [id, values, line] : service_times_) {
      const City city = city_of(id, line);
      if (is_timed[city]) fail_at(file_.name(), line, "city {} has two service times", id);
      if (values.x < 0) fail_at(file_.name(), line, "a service time must not be negative");
      is_timed[city] = true;
      problem_.visit_costs[city] = values.x;
    }
    if (const auto& depot = header_.depot;
        depot && (depots_.empty() || depots_[0].id != depot->value))
      depots_.push_back({depot->value, {}, depot->line});
    if (depots_.size() > 1) fail_at(file_.name(), depots_[1].line, "there can be only one depot");
    if (!depots_.empty()) problem_.depot = city_of(depots_[0].id, depots_[0].line);
  }

  void read_fixed_edges() {
    while (at_data(file_)) {
      const CityId a = file_.integer("a fixed edge's first city");
      if (a == -1) return;
      fixed_.push_back({a, file_.integer("a fixed edge's second city"), file_.line_number()});
    }
  }

  void fix_edges() {
    if (fixed_.empty()) return;
    SearchInstance& instance = problem_.instance;
    DisjointSets chains(instance.size());
    City fixed = 0;
    for (const ListedEdge& edge : fixed_) {
      const auto city = [&](CityId id) { return city_of(id, edge.line); };
      const Edge ends{city(edge.a), city(edge.b)};
      if (instance.is_fixed(ends.a, ends.b)) continue;
      for (const CityId id : {edge.a, edge.b}) {
        if (!has_link(instance.fixed_links(city(id)), no_city)) {
          fail_at(file_.name(), edge.line, "city {} has more than two fixed edges", id);
        }
      }
      ++fixed;
      if (ends.a == ends.b || (!chains.unite(ends.a, ends.b) && fixed < instance.size())) {
        fail_at(file_.name(), edge.line,
                "the fixed edges close a cycle that leaves out other cities");
      }
      instance.fix(ends);
    }
  }

  WordReader file_;
  bool keeps_distances_;  // Whether the options leave the distances as the file defines them.
  Problem problem_;
  std::set<std::string> seen_;
  TsplibHeader header_;
  CostMatrix costs_;  // Real or directed weights, until the fixed edges are known.
  std::vector<ListedEdge> fixed_;
  std::vector<ListedCity> display_;
  std::vector<ListedCity> service_times_;
  std::vector<ListedCity> depots_;
};

/// Whether a line near the start of the content has a TSPLIB keyword, such as `DIMENSION :`.
bool is_tsplib_instance(std::string_view content) {
  constexpr std::size_t bytes_searched = 1 << 16;
  const std::string head = replaced(upper_case(content.substr(0, bytes_searched)), "\r", '\n');
  return std::ranges::any_of(split(head, '\n'), [](std::string_view line) {
    const std::string_view key = line.substr(0, line.find_first_of(": \t"));
    const bool has_colon = trimmed(line.substr(key.size())).starts_with(':');
    return (key.ends_with("_SECTION") && line.size() <= key.size() + 2) ||
           key == "EDGE_WEIGHT_TYPE" ||
           (has_colon && (key == "DIMENSION" || (key == "TYPE" && line.ends_with("TSP"))));
  });
}

/// Parses a TSPLIB instance. Throws InputError with the file, the line and the cause.
Input read_tsplib_instance(Text text, const ReadOptions& options, Purpose /*purpose*/) {
  return TsplibReader(std::move(text), options).read();
}

}  // namespace

InstanceFormat tsplib_instance_format() { return {is_tsplib_instance, read_tsplib_instance}; }

}  // namespace meguri::internal
