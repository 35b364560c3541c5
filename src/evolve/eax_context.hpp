#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "evolve/edge_census.hpp"
#include "geometry/search_graph.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// The result of one part of a `ParallelMap`, in a form that can be sent between ranks.
using PartResult = std::vector<std::int32_t>;

/// Does one part, and may stop early if the deadline passes.
using PartWork = std::function<PartResult(int part, const Deadline& deadline)>;

/// A parallel map: does the parts 0 to `parts - 1`, divided among the available ranks, and returns
/// all results in order.
using ParallelMap = std::function<std::vector<PartResult>(int parts, const PartWork& work,
                                                          const Deadline& deadline)>;

/// The serial `ParallelMap`, which does all parts on the calling rank.
std::vector<PartResult> map_serially(int parts, const PartWork& work, const Deadline& deadline);

/// The data that the EAX islands of one population have in common on one thread: the candidate
/// graphs, and the greedy builders of their initial tours. The islands divide the work of finding
/// the candidates among them, by regions.
class EaxContext {
 public:
  /// How the candidates are computed.
  struct SetUp {
    /// The work is cut into parts of these sizes, or of the first few of them.
    std::vector<double> part_sizes{1};
    int ascent_steps = 50;  // Of the subgradient ascent that finds the penalties for α-nearness.
    Seed seed = 0;
    ParallelMap parallel_map = map_serially;
  };

  /// The instance must outlive the context, and have at least eight cities.
  EaxContext(const SearchInstance& instance, const Tour& tour, const SetUp& set_up,
             const Deadline& deadline);
  EaxContext(const EaxContext&) = delete;
  EaxContext& operator=(const EaxContext&) = delete;

  /// The α-nearest of each city's quadrant neighbours, with penalties.
  const SearchGraph& graph() const { return guidance_.graph; }
  const EdgePlaces& places() const { return places_; }
  /// The cost of a typical edge in `graph()`.
  double unit_of_prices() const { return typical_edge_ * static_cast<double>(graph().scale()); }

  /// Returns a founder, an initial member of the population: a randomised greedy tour of the edges
  /// that the ascent supports, after a Lin-Kernighan descent. In some turns it is built on
  /// all quadrant neighbours, without penalties, so that the population also gets long edges that
  /// α-nearness ranks low.
  Tour make_founder(int turn, Random& random, const Deadline& deadline) const;
  /// Returns `tour` after a descent and the kicks.
  Solution polish(Solution tour, std::int64_t kicks, Random& random,
                  const Deadline& deadline) const;

 private:
  /// What the ascent finds.
  struct Guidance {
    SearchGraph graph;
    std::vector<SupportedEdge> supported;
  };

  Guidance ascend(const Tour& tour, const SetUp& set_up, const Deadline& deadline) const;

  SearchGraph pool_;
  Guidance guidance_;
  GreedyPaths greedy_;
  mutable std::optional<GreedyPaths> plain_greedy_;  // Made when a founder first needs it.
  double typical_edge_;
  EdgePlaces places_;
  std::vector<Edge> legs_;  // Those of the tour between towns, which most founders keep.
};

}  // namespace meguri::internal
