#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/types.hpp"

namespace meguri::internal {

/// What is proven about the shortest tour, in the units of the search.
struct LowerBound {
  /// No tour's true length falls below this.
  Amount proven = 0;
  /// A tour that the search measures as no longer than this is optimal, to within its rounding.
  Length optimal_up_to = 0;
};

/// How the search's integers differ from the user's distances. By default they do not.
struct Approximation {
  /// A tour's length in the search exceeds its true one by at most this much and this fraction.
  Amount overcharge = 0;
  Amount relative_overcharge = 0;
  /// The unrounded length of a tour of the original cities, in the units of the search.
  std::function<Amount(const Tour&)> true_length{};

  /// What a bound on the search's lengths proves.
  LowerBound applied_to(Length bound) const;
};

/// The most percent by which a tour of this length can exceed the optimum. Nothing if the optimum
/// might be 0 while the tour's length is not.
std::optional<double> proven_gap(Amount length, Amount bound);

/// Words such as "at most 0.74% above the optimum". The figure is rounded upward.
std::string describe_gap(Amount length, Amount bound);
/// Like `format_rounded`, but never upward.
std::string format_bound(Amount bound);

}  // namespace meguri::internal
