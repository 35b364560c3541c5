#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "meguri/instance.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/city_ids.hpp"
#include "model/problem/table.hpp"
#include "model/problem/unit_converter.hpp"
#include "model/search_instance.hpp"

namespace meguri::internal {

class ShortestPaths;

/// What a reader understood. The summary shows it beside the length and the metric, as in
/// "1,743.3 km, great circle, from latitude and longitude".
struct Reading {
  /// Where the distances come from, in printable words that follow "from", such as "latitude and
  /// longitude" or "the waypoints".
  std::string origin{};
  /// The unit of the coordinates or costs, such as "mm", if the file names one. Places need none.
  std::string unit{};
  bool is_via_paths = false;  // Whether the costs are those of shortest paths.
  /// Whether the costs are a matrix in memory. Only files and lists of edges can ask for paths.
  bool is_callers_matrix = false;
  bool is_unit_guessed = false;  // Whether only a heading of the costs suggests `unit`.
  /// A column or key of the costs' file that holds times, if it has one.
  std::string times_column{};
};

/// The visit costs that an input gave with a unit. They are kept, since the unit of the costs may
/// be learnt later.
struct StatedVisits {
  std::vector<double> seconds{};  // By city, and NaN where a cell is no time; or empty.
  /// The seconds that count as one unit of costs that are no times.
  double plain_unit = 60;
  std::string file{};           // Its name in messages. Empty if there is no column of visit costs.
  std::string times{};          // How a note says where the times are, and how they are read.
  std::string clock_example{};  // A cell such as 0:05, which might also be minutes and seconds.
  std::string length_example{};  // A cell such as 2 km.
  Message note{};                // What `convert_visit_costs` last added to the problem's notes.
};

/// Everything that an input gave: cities and distances, with their ids, unit and the user's rows.
struct Problem {
  std::string name;
  std::filesystem::path source;
  SearchInstance instance;
  UnitConverter units;
  CityIds ids;
  /// The coordinates as the input wrote them. Empty if they equal `instance.points()`, or if the
  /// input had none.
  std::vector<Point> input_coordinates;
  std::vector<double> visit_costs;  // By city, in the user's unit; empty if there are none.
  StatedVisits stated_visits;
  std::optional<City> depot;
  int salesmen = 1;                        // How many the file asks for.
  std::shared_ptr<const Table> table;      // The user's rows, if the file was a table.
  std::vector<Message> notes;              // Remarks about the input, to be shown to the user.
  std::vector<std::string> spelled_notes;  // What `Instance::notes` returns.
  Reading reading;
  std::filesystem::path costs_source;  // The file of the costs, if it is another than `source`.
  Columns::Index node_column = Columns::none;  // The table's column that names the costs' cities.
  /// Whether `input_coordinates` are latitudes and longitudes, though the distances are given.
  bool has_places_beside_costs = false;
  /// The fixed edges of a directed instance, which forbids every other edge from `a` and to `b`.
  std::vector<Edge> fixed_arcs;
  std::shared_ptr<const ShortestPaths> paths;  // Set if the costs are those of shortest paths.
  /// Whether `instance` has no distances yet, since finding the paths must count as a run's time.
  bool awaits_paths = false;

  const std::vector<Point>& coordinates() const {
    return input_coordinates.empty() ? instance.points() : input_coordinates;
  }

  /// Sets the cities to these points, with unrounded distances. Fixed edges are kept.
  void set_points(std::vector<Point> points, Norm norm = Norm::euclidean);
  /// Measures anew between the coordinates as written, which must exist, even if they are degrees.
  void remeasure(Norm norm);
  /// Sets the cities to these places, with great-circle distances. Fixed edges are dropped.
  void set_places(std::vector<Point> latitudes_and_longitudes);

  /// Replaces the distances. The coordinates stay, for maps and plots, and fixed edges are dropped.
  void set_costs(RealInstance costs);
  /// Like `set_costs`, with the distances and the notes of a problem that has as many cities.
  void take_costs(Problem other);

  /// Whether the cities have latitudes and longitudes, whatever the distances are.
  bool is_on_globe() const { return has_places_beside_costs || is_spherical(instance.metric()); }
  /// The city's latitude (x) and longitude (y) in decimal degrees, with the longitude in [-180,
  /// 180].
  Point place(City city) const;

  /// The city's name, or else its id.
  std::string label(City city) const;
};

/// The problem's visit costs in the units of the search.
std::vector<double> scaled_visit_costs(const Problem& problem);

/// The search length that a parameter of one "unit of length" stands for. It is 1 for integer
/// distances and, for real ones, about a hundredth of a typical edge.
double unit_length(const Problem& problem);

}  // namespace meguri::internal
