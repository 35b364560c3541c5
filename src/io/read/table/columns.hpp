#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/cells/cells.hpp"
#include "meguri/instance.hpp"
#include "model/message.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// Returns the role's name for error messages.
std::string_view name_of(Role role);

struct ColumnMatch {
  Columns columns;
  Message error;  // Why the match is ambiguous or wrong, and which option fixes it; or empty.
};

/// Assigns a header's columns to roles. A role gets the column that the options name, or else the
/// column with one of the role's usual headings.
ColumnMatch match_columns(const Cells& header, const ReadOptions& options);

/// Whether the options name any column of coordinates.
bool names_coordinates(const ReadOptions& options);

/// Whether the options give the columns of coordinates by their numbers.
bool numbers_coordinates(const ReadOptions& options);

/// Finds a column by its exact heading, else by its heading in any case, else by its number from 1.
Columns::Index named_column(const Cells& header, const std::string& name);

/// Headings for a table that has none: the roles' names, and "column_N" for the other columns.
Cells header_from_roles(const Columns& columns, int width);

/// The unit in a heading such as "X (mm)" or "x_km", or null.
const LengthUnit* heading_unit(std::string_view heading);

/// The symbol of the unit of time or length in a heading of costs, such as "seconds", "time_min" or
/// "Length (m)". Nothing for a rate such as "cost_per_km", or a doubtful one such as "time_m".
std::string_view cost_heading_unit(std::string_view heading);

/// Whether a heading is "visit_cost" or "service_time", in any spelling.
bool is_usual_visit_heading(std::string_view heading);

/// Whether a heading such as "service" or "duration_min" may stand over service times.
bool may_name_service(std::string_view heading);

/// Whether a heading such as "No." or "customer" suggests that its column numbers the cities.
bool is_numbering_heading(std::string_view heading);

/// Whether a heading such as "node" or "nearest_vertex" names the nodes of a graph.
bool is_node_heading(std::string_view heading);

/// What a heading such as "LatLng", "xy" or "geometry" says about its column of whole points.
struct JoinedHeading {
  bool is_places = false;
  bool names_order = false;
  bool is_reversed = false;  // Whether y or the longitude comes first.
};
std::optional<JoinedHeading> joined_heading(std::string_view heading);

}  // namespace meguri::internal
