#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "support/numbers.hpp"

namespace meguri::internal {

inline constexpr City no_city = -1;

/// An index into a tour.
using Position = std::int32_t;

/// Lengths and gains are integers, so that rounding errors cannot make a search loop forever.
using Length = std::int64_t;

/// Every city once, in visiting order; the last is joined to the first.
using Tour = std::vector<City>;

struct Edge {
  City a = no_city;
  City b = no_city;
};

/// A city's two neighbours, in no particular order.
using Links = std::array<City, 2>;

/// The neighbour that is not `from`.
inline City other_link(const Links& links, City from) {
  return links[0] == from ? links[1] : links[0];
}

inline bool has_link(const Links& links, City city) { return links[0] == city || links[1] == city; }

inline void replace_link(Links& links, City from, City to) { links[links[0] == from ? 0 : 1] = to; }

}  // namespace meguri::internal
