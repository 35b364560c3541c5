#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "directed/arc_graph.hpp"
#include "evolve/edge_census.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// What `EaxContext` is to a symmetric instance: the read-only data that the islands of one
/// population have in common, and the searches that work on a single tour.
class DirectedContext {
 public:
  /// The instance and the survey must outlive the context. `tour` should be a good one.
  DirectedContext(const SearchInstance& instance, const ArcSurvey& survey, const Tour& tour);

  const ArcGraph& graph() const { return graph_; }
  const EdgePlaces& places() const { return places_; }
  double unit_of_prices() const { return 2 * typical_cost_; }

  Tour make_founder(int turn, Random& random, const Deadline& deadline) const;
  Solution polish(Solution tour, std::int64_t kicks, Random& random,
                  const Deadline& deadline) const;

 private:
  ArcGraph graph_;
  /// By how much a city's third candidate typically costs more than its first.
  double typical_cost_;
  EdgePlaces places_;
  /// How much longer the tour is than the assignment, if that is fit for a `dive`.
  std::optional<Length> excess_;
  std::vector<Edge> legs_;  // Those of the tour between towns, which most founders keep.
};

}  // namespace meguri::internal
