#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/markup/markup.hpp"
#include "io/read/constraints.hpp"
#include "io/read/costs/router_cells.hpp"
#include "io/text/text.hpp"
#include "model/point.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// The keys of matrices that are read without an option. The first that a file has is the default.
inline constexpr auto matrix_keys =
    std::to_array<std::string_view>({"durations", "distances", "costs", "matrix", "distance_matrix",
                                     "time_matrix", "cost_matrix", "times", "weights"});

/// A matrix that a JSON document has. Its numbers have not been read.
struct JsonMatrix {
  std::string path;                // The keys that lead to it, such as "matrices.car.durations".
  std::string key;                 // The last of them.
  std::optional<JsonRows> list{};  // Unset if the costs are in `JsonCosts::cells`.
};

/// The sources or the destinations of a reply.
struct Waypoints {
  Cells names;
  std::vector<Point> places;     // One for each name, or else fewer and of no use.
  std::vector<double> moved_km;  // By name: how far the router says that the nearest road is.
};

/// What a JSON document says about costs.
struct JsonCosts {
  RouterCells cells;
  std::vector<JsonMatrix> matrices{};
  Element top{};  // The outermost value, without the items of its lists.
  Waypoints sources{};
  Waypoints destinations{};
  std::optional<Element> error{};  // The member of that name, also of an item of a streamed reply.
  std::vector<std::string> hints{};  // GraphHopper's, on places and pairs that it did not find.
  std::int64_t guessed_costs = 0;    // OSRM's `fallback_speed_cells`.
  ConstraintNames constraints{};
};

/// Parses a document, in which a list of lists counts as a matrix if it is square, or has one of
/// the `matrix_keys` or the `wanted` key. The text must outlive the result. Throws InputError.
JsonCosts find_json_costs(const Text& text, std::string_view wanted);

}  // namespace meguri::internal
