#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/spanning_tree.hpp"

namespace meguri::internal {

/// Moves the penalties of whole clusters during an ascent. A cluster that the tree enters only once
/// needs a shift as large as the gap around it, which its cities' own small steps never add up to.
///
/// The clusters are the nested groups of cities that a clear gap separates from the rest.
class ClusterShifts {
 public:
  /// `tree` is the minimum spanning tree under these weights. The ascent will take `steps` steps.
  ClusterShifts(std::span<const Edge> edges, std::span<const float> weights,
                std::span<const EdgeIndex> tree, int steps);

  /// `excess` is each city's degree in the tree minus 2.
  void take_step(std::span<const float> excess, std::span<float> penalties);

 private:
  using ClusterId = std::int32_t;

  struct Cluster {
    ClusterId parent = 0;  // It comes earlier. Cluster 0 is the whole, and never moves.
    float step = 0;
    float direction = 0;
    float excess = 0;
    float shift = 0;
  };

  struct Member {
    City city;
    ClusterId cluster;  // The innermost.
  };

  std::vector<Cluster> clusters_{1};
  std::vector<Member> members_;
  float decay_;
};

}  // namespace meguri::internal
