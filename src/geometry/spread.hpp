#pragma once

#include <cstdint>
#include <span>

#include "model/point.hpp"

namespace meguri::internal {

/// How cities lie, as far as the plan of a search cares.
enum class Spread : std::uint8_t {
  clumped,  ///< On a surface, with gaps: towns, rings, strips. Or it is not known.
  tight,    ///< Much of a tour's length lies between tight clusters, or leads to far outliers.
  gapless,  ///< All over a box in the plane, but denser in some parts, as in a stippled picture.
  even,     ///< About evenly over such a box, as uniform cities and grids are.
  solid,    ///< In three dimensions, so that most cities have neighbours on all sides.
};

inline bool covers_box(Spread spread) {
  return spread == Spread::gapless || spread == Spread::even;
}

/// The points need not be sorted. Some tests look at a sample, so their order can decide a close
/// case.
Spread spread_of(std::span<const Point> points);

}  // namespace meguri::internal
