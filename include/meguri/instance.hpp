#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "meguri/error.hpp"
#include "meguri/types.hpp"

namespace meguri {

namespace internal {
struct Problem;
}

struct Point {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// In degrees, north and east positive.
struct Place {
  double latitude = 0;
  double longitude = 0;
};

/// A way to measure the distance between two points.
enum class Norm : std::uint8_t {
  euclidean,  ///< The straight line.
  manhattan,  ///< The sum of the moves along the axes.
  chebyshev,  ///< The longest of those moves, as when each axis has its own motor.
};

/// The cost of going from one city to another.
struct CostEdge {
  City from = 0;
  City to = 0;
  double cost = 0;
};

/// What a list of edges means.
struct EdgeOptions {
  bool is_directed = false;  ///< Each edge leads only from its first city to its second.
  /// A leg costs what its shortest path does, and may pass other cities. No cost may be negative.
  bool via_paths = false;
  /// A cost that marks a missing edge, such as 0 or -1. It holds for a matrix in a file too.
  std::optional<double> no_edge{};
};

/// What costs are measured in: seconds, minutes, hours, metres, kilometres or miles.
enum class CostUnit : std::uint8_t { s, min, h, m, km, mi };

/// What the rows of a table or an array are.
enum class TableKind : std::uint8_t { points, matrix, edges };

/// What a file does not say for itself. Whatever is left empty is found from the file.
struct ReadOptions {
  /// Unrounded distances, whatever a TSPLIB file says.
  bool is_euclidean = false;

  // The columns of a table, by name or by number from 1, or "none".
  std::string x{};
  std::string y{};
  std::string z{};
  std::string latitude{};
  std::string longitude{};
  std::string id{};
  std::string visit_cost{};

  std::string delimiter{};  ///< One character, "tab" or "space".
  std::string decimal{};    ///< "point" or "comma".
  std::string comment{};    ///< The character that begins a comment line, or "none".
  std::string encoding{};   ///< As iconv names it, such as "shift_jis".

  /// Whether a table's first row, after any titles, is a header.
  std::optional<bool> has_header{};
  /// Unrounded distances of this kind, whatever the file says. It wins over `is_euclidean`.
  std::optional<Norm> metric{};

  std::optional<TableKind> format{};  ///< Of `costs` if that is set, and otherwise of the file.
  EdgeOptions edges{};
  /// A matrix or an edge list with the costs between the file's cities. They are matched by their
  /// labels, or else by their order.
  std::filesystem::path costs{};
  /// An edge list's column of costs, or "durations" or "distances" in a router's table.
  std::string cost_column{};
  /// The stops' column that names their nodes in `costs`, by name or by number from 1.
  std::string node{};
  /// The unit of costs whose file does not say it, as for `Instance::with_cost_unit`.
  std::optional<CostUnit> cost_unit{};
};

/// Cities and the distances between them. It never changes, and copies are cheap.
/// The functions that make one throw InputError.
class MEGURI_API Instance {
 public:
  /// Unrounded Euclidean distances.
  static Instance from_points(const std::vector<Point>& points);
  /// Great-circle kilometres.
  static Instance from_places(const std::vector<Place>& places);
  /// Row a holds the distances from city a to every city. The diagonal is ignored.
  static Instance from_matrix(const std::vector<std::vector<std::int64_t>>& distances);
  /// Row a holds the real costs from city a to every city, which may differ by direction and be
  /// negative. Infinity or NaN forbids an edge. The diagonal is ignored.
  static Instance from_costs(const std::vector<std::vector<double>>& costs);
  /// Like `from_costs`, with the rows one after another.
  static Instance from_flat_costs(std::span<const double> costs);
  /// A pair without an edge is forbidden. Of several edges for one pair, the cheapest counts.
  static Instance from_edges(City cities, const std::vector<CostEdge>& edges,
                             const EdgeOptions& options = {});
  /// TSPLIB, a table such as CSV, GeoJSON, GPX, KML, a matrix or an edge list, perhaps gzipped. "-"
  /// is standard input.
  static Instance read(const std::filesystem::path& path, const ReadOptions& options = {});

  /// The same cities with a cost for visiting each, which counts in its salesman's route.
  Instance with_visit_costs(const std::vector<double>& costs) const;
  /// The same cities with unrounded distances of this kind between their coordinates as given.
  Instance with_metric(Norm metric) const;
  /// The same cities, names and map with the distances of `costs`, which has them in the same
  /// order.
  Instance with_costs(const Instance& costs) const;
  /// The same matrix or edges, where each edge of this cost, such as 0 or -1, is forbidden.
  Instance with_no_edge(double cost) const;
  /// The same costs, known to be in this unit; one that contradicts their file is refused. If it is
  /// a time, a file's service times are converted to it, and a goal may have a departure.
  Instance with_cost_unit(CostUnit unit) const;
  /// The same cities with consecutive ids from `first`, which messages, pictures and files show. An
  /// instance that was not read from a file has ids from 1. On a temporary, this copies nothing.
  Instance numbered_from(std::int32_t first) const&;
  Instance numbered_from(std::int32_t first) &&;

  const std::string& name() const;
  City size() const;
  /// From `a` to `b`; infinity if that edge is forbidden.
  Amount distance(City a, City b) const;
  /// Whether some distance differs by direction, so that a tour must not be reversed.
  bool is_directed() const;
  /// Whether a tour can be drawn.
  bool has_coordinates() const;
  /// The city with this id in the file, or else with this name in any column of text.
  City city(std::string_view id) const;
  /// How many salesmen the file asks for, or 1. To obey it, put it into the Goal.
  int salesmen() const;
  /// A length with its unit, its metric and the columns that it comes from, for the user to see.
  std::string describe(Amount length) const;
  /// What the reader assumed or skipped, for the user to see.
  const std::vector<std::string>& notes() const;

  // For the library itself.
  explicit Instance(internal::Problem problem);
  const internal::Problem& problem() const { return *problem_; }

 private:
  std::shared_ptr<const internal::Problem> problem_;
};

}  // namespace meguri
