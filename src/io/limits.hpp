#pragma once

#include "core/types.hpp"

namespace meguri::internal {

// Each is far above real use. docs/formats.md lists them.

inline constexpr City max_cities = 200'000'000;
inline constexpr std::size_t max_text_bytes = std::size_t{8} << 30;
inline constexpr std::size_t max_line_bytes = std::size_t{64} << 20;  // A matrix may be one line.
inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20;

/// Text that unpacks to more than the second may not be packed tighter than the first.
inline constexpr std::size_t max_packing_ratio = 200;
inline constexpr std::size_t always_unpacked_bytes = std::size_t{64} << 20;

inline constexpr double max_tsplib_coordinate = 1e15;
inline constexpr double max_real_number = 1e150;

/// Every sum of edges must fit a Length: cities times the longest edge stays under this.
inline constexpr double max_total_length = 2e18;

}  // namespace meguri::internal
