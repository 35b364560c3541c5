#pragma once

#include <array>
#include <span>
#include <vector>

#include "evolve/individual.hpp"
#include "geometry/search_graph.hpp"

namespace meguri::internal {

/// How many of a city's candidates are tried as chords, here and in `ArcAssembly`.
inline constexpr int chords_per_city = 6;

/// Makes small children from a long AB-cycle, which mixes good edges with bad ones. A chord is a
/// candidate edge between two cities of the cycle. It cuts the cycle into two parts, one for each
/// parent, and closes each part into a shorter alternating cycle.
class Chords {
 public:
  explicit Chords(const SearchGraph& graph) : graph_(graph), odd_position_of_(graph.size(), -1) {}

  /// Divides the cycle into sections of equal size, and finds for each section and parent the part
  /// that begins there and gains most for its length. `cycle` must stay valid for calls of `take`.
  void find(std::span<const City> cycle, const Parents& parents);
  int sections() const { return count(best_); }
  /// Sets `child` to the section's best exchange for parent 0 or 1. Returns false if there is none.
  bool take(int section, int parent, EdgeExchange& child) const;

 private:
  /// Consecutive edges of the cycle, whose two ends a chord joins.
  struct Part {
    Position first = 0;
    Position edges = 0;
    Length gain = 0;
    double score = 0;
  };

  void consider(int parent, Position first, Position edges, Length gain);

  const SearchGraph& graph_;
  std::span<const City> cycle_;
  std::vector<Position> odd_position_of_;  // By city: its odd position in the cycle, or -1.
  std::vector<Length> gain_before_;        // Prefix sums: the cost of A's edges minus that of B's.
  std::vector<std::array<Part, 2>> best_;  // By section and parent.
};

}  // namespace meguri::internal
