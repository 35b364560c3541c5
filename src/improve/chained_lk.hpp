#pragma once

#include <cstdint>
#include <span>

#include "geometry/search_graph.hpp"
#include "improve/city_queue.hpp"
#include "improve/lin_kernighan.hpp"
#include "improve/linked_tour.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Chained Lin-Kernighan: kick the tour with a double bridge among nearby cities, search around
/// the kick, and keep the result unless it is longer.
class ChainedLk {
 public:
  /// `depth` limits the steps in one move. The graph must outlive this object.
  ChainedLk(const SearchGraph& graph, const Tour& tour, int depth);
  ChainedLk(const ChainedLk&) = delete;
  ChainedLk& operator=(const ChainedLk&) = delete;

  /// Searches from every city until no move gains.
  void descend(const Deadline& deadline);
  /// Tries `kicks` kicks, or fewer if the deadline passes. The tour never gets longer. Each
  /// kick is near one of the `targets`, or if there are none, near any city.
  void kick(std::int64_t kicks, Random& random, const Deadline& deadline,
            std::span<const City> targets = {});

  Tour tour() const { return tour_.order().tour(); }
  /// How much shorter the tour is than the initial one.
  Length gain() const { return gain_ / graph_.scale(); }

 private:
  void improve_next();
  void wake(std::span<const Joint> joints);
  bool double_bridge(City city, Random& random);

  const SearchGraph& graph_;
  LinkedTour tour_;
  LinKernighan search_;
  Length gain_ = 0;  // In the graph's scaled costs.
  CityQueue awake_;
};

/// Returns `tour` after one descent of `ChainedLk` and then the kicks.
Tour descend_and_kick(const SearchGraph& graph, const Tour& tour, int depth, std::int64_t kicks,
                      Random& random, const Deadline& deadline);

struct LkOptions {
  int candidates = 8;
  int depth = 10;  // The most steps in one move.
  double kicks_per_city = 0;
};

/// Runs chained Lin-Kernighan on quadrant candidates, after `thread_long_edges`: one descent and
/// then the kicks. The result is never longer than `tour`.
Tour improve_by_lk(const SearchInstance& instance, Tour tour, const LkOptions& options,
                   Random& random, const Deadline& deadline);

}  // namespace meguri::internal
