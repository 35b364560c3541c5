#pragma once

#include <functional>
#include <limits>
#include <tuple>
#include <vector>

#include "bound/crew.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

struct BoundJob {
  /// If finite, the ascent paces itself to end within this time.
  Seconds duration = infinity;
  /// The ascent climbs in rounds, each several times as long as the one before.
  int most_rounds = std::numeric_limits<int>::max();
  /// A round that raises the bound by less than this fraction is the last.
  double tolerance = 1e-6;
  /// A bound of this length ends the ascent.
  Length enough = std::numeric_limits<Length>::max();
  /// How many ranks the work is cut for. Without a duration, the bound is the same on any ranks.
  int slaves = 1;
  /// Of each node of the `BoundGraph`, in units of length; or none, to begin at 0.
  std::vector<double> first_penalties{};

  auto fields() {
    return std::tie(duration, most_rounds, tolerance, enough, slaves, first_penalties);
  }
};

struct BoundOutcome {
  Length bound = 0;
  bool has_no_tour = false;  // Whether it is proven that every tour uses a forbidden edge.
  bool has_converged = false;
};

/// How many ranks an ascent on this instance can keep busy.
int most_ranks_for_bound(const SearchInstance& instance);

/// Finds a length that no tour without forbidden edges falls below, however soon the deadline
/// passes. All ranks of the crew call this, and all get the same outcome. `on_gain` is told each
/// better bound.
///
/// A tour is a 1-tree, so the minimum 1-tree is a bound. Adding a penalty to all edges of a node
/// changes every tour alike, but changes which 1-tree is the minimum. The ascent raises the
/// penalties of nodes with more than two edges and lowers those of leaves (Held and Karp, "The
/// traveling-salesman problem and minimum spanning trees: Part II").
BoundOutcome held_karp_bound(const SearchInstance& instance, const BoundJob& job, const Crew& crew,
                             const Deadline& deadline,
                             const std::function<void(Length)>& on_gain = {});

}  // namespace meguri::internal
