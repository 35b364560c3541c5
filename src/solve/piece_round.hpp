#pragma once

#include <variant>

#include "solve/run.hpp"

namespace meguri::internal {

inline constexpr City smallest_searchable_piece = 8;

struct PieceRound {
  std::variant<LkOptions, EaxOptions> search;
  City largest_piece = 0;
  /// If finite, the pieces share this time equally.
  Seconds duration = infinity;
  /// Cut more and smaller pieces if that gives every slave work.
  bool is_for_all_slaves = true;
};

/// Cuts the best tour along new borders, has the ranks improve the pieces, and offers the whole.
void improve_pieces(Run& run, const PieceRound& round);

}  // namespace meguri::internal
