#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/row_reader.hpp"
#include "meguri/instance.hpp"

namespace meguri::internal {

enum class Role : std::uint8_t { x, y, z, latitude, longitude, visit_cost, id, name };

inline constexpr std::array numeric_roles{Role::x,        Role::y,         Role::z,
                                          Role::latitude, Role::longitude, Role::visit_cost};

/// What messages call it.
std::string_view name_of(Role role);

/// Which column of a table plays each role.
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

 private:
  std::array<Index, 8> indices_{};
};

struct ColumnMatch {
  Columns columns;
  std::string doubt;  // Why the match cannot be trusted, and the flag that settles it; or empty.
};

/// The columns that the options name, and for the other roles those with their usual names.
ColumnMatch match_columns(const Cells& header, const ReadOptions& options);

/// Whether the options name any column of coordinates.
bool names_coordinates(const ReadOptions& options);

}  // namespace meguri::internal
