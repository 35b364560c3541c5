#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

using Cells = std::vector<std::string>;

/// What a column of a table means to the solver.
enum class Role : std::uint8_t { x, y, z, latitude, longitude, visit_cost, id, name };

inline constexpr std::array numeric_roles{Role::x,        Role::y,         Role::z,
                                          Role::latitude, Role::longitude, Role::visit_cost};

/// Maps each role to the index of its column, or `none`.
class Columns {
 public:
  using Index = std::int32_t;
  static constexpr Index none = -1;

  Columns() { indices_.fill(none); }

  Index operator[](Role role) const { return indices_[static_cast<std::size_t>(role)]; }
  Index& operator[](Role role) { return indices_[static_cast<std::size_t>(role)]; }
  bool has(Role role) const { return (*this)[role] != none; }
  bool has_points() const { return has(Role::x) && has(Role::y); }
  bool has_places() const { return has(Role::latitude) && has(Role::longitude); }
  bool has_coordinates() const { return has_points() || has_places(); }
  /// The latitude and the longitude for places, and otherwise x and y.
  std::array<Role, 2> coordinates() const {
    return has_places() ? std::array{Role::latitude, Role::longitude}
                        : std::array{Role::x, Role::y};
  }
  /// Whether one column holds both coordinates, as in "POINT (1 2)".
  bool is_joined() const {
    return has_coordinates() && (*this)[coordinates()[0]] == (*this)[coordinates()[1]];
  }
  /// Whether a column has one of the numeric roles.
  bool is_numeric(Index column) const {
    return std::ranges::any_of(numeric_roles, [&](Role role) { return (*this)[role] == column; });
  }

 private:
  std::array<Index, 8> indices_{};
};

/// The user's own rows, one for each city, kept so that a written tour can repeat them.
struct Table {
  Cells header;  // Generated from the roles if the file has no header.
  Columns columns;
  /// Marks the columns whose cells are JSON other than strings, such as 5 or true. May be short.
  std::vector<bool> literal_columns{};
  char decimal_mark = '.';
  /// Returns a city's row, with as many cells as the header has.
  std::function<Cells(City)> row;
  /// Returns the line of the file on which a city's row begins. It is slow, and may be unset.
  std::function<std::int64_t(City)> line{};
  /// Whether the ids are the whole numbers in a column of names, such as "node", that no option
  /// chose. Release 0.1 numbered such cities by their rows in the tours that it wrote.
  bool are_ids_inferred = false;
};

}  // namespace meguri::internal
