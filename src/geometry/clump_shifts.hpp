#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/spanning_tree.hpp"

namespace meguri::internal {

/// Moves the penalties of whole clumps during an ascent. A clump that the tree enters only once
/// needs a shift as large as the moat around it, which its cities' own small steps never add up to.
///
/// The bound's `Clumps` move every set that Kruskal's algorithm joins, and cost as much as a step
/// of the cities. This ascent is short, so it moves only the few clumps that have a clear moat.
class ClumpShifts {
 public:
  /// `tree` is the minimum spanning tree under these weights. The ascent will take `steps` steps.
  ClumpShifts(std::span<const Edge> edges, std::span<const float> weights,
              std::span<const EdgeIndex> tree, int steps);

  /// `excess` is each city's degree in the tree minus 2.
  void take_step(std::span<const float> excess, std::span<float> penalties);

 private:
  using ClumpId = std::int32_t;

  struct Clump {
    ClumpId parent = 0;  // It comes earlier. Clump 0 is the whole, and never moves.
    float step = 0;
    float direction = 0;
    float excess = 0;
    float shift = 0;
  };

  struct Member {
    City city;
    ClumpId clump;  // The innermost.
  };

  std::vector<Clump> clumps_{1};
  std::vector<Member> members_;
  float decay_;
};

}  // namespace meguri::internal
