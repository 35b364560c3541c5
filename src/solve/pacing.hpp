#pragma once

#include "core/types.hpp"

namespace meguri::internal {

inline constexpr double growth_of_rounds = 5;

/// The first of the longest series of growing rounds that starts at `least` or more and ends when
/// the time does. So a run has good tours early, and still spends most of its time on one round.
inline Seconds first_of_series(Seconds time, Seconds least) {
  double parts = 1;
  while (time / (parts * growth_of_rounds + 1) >= least) parts = parts * growth_of_rounds + 1;
  return time / parts;
}

}  // namespace meguri::internal
