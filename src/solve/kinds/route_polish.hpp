#pragma once

#include <optional>

#include "solve/run.hpp"

namespace meguri::internal {

/// A short tour of some of the run's cities, found by `auto` on all ranks in `duration`, or in one
/// round if that is infinite. If `is_ordered`, the search starts from the order of `cities`.
Route solve_part(Run& run, const Route& cities, bool is_ordered, Seconds duration);

/// Searches all routes as one tour through copies of the depot. This lowers the number of forbidden
/// edges and then the total, whatever the objective. The instance must have no points. The one with
/// the copies is made and sent to the ranks only once.
class OneTourSearch {
 public:
  /// Offers and returns the result. Until it finds allowed routes, it may take most of the run's
  /// time instead of `duration`.
  Tour solve(Run& run, Seconds duration);

 private:
  std::optional<SearchInstance> copied_;
  std::optional<CanonicalInstance> canonical_;
  Lease lease_;
};

/// Has the slaves shorten each salesman's route by itself, and offers the result.
void polish_routes(Run& run, const Tour& tour, Seconds duration);

}  // namespace meguri::internal
