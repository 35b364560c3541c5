#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry.hpp"

namespace meguri::internal {

using ClusterId = std::int32_t;
inline constexpr ClusterId no_cluster = -1;

/// A tree of bounding boxes over representatives that move and multiply. Each node also knows the
/// extremes that the queries of k̂-means prune by.
class ClusterIndex {
 public:
  /// Of one cluster, or of all under a node.
  struct Summary {
    Box box;
    double radius = 0;
    double edge = 0;  // From the representative to the next on the tour.
    bool is_stale = false;

    bool operator==(const Summary&) const = default;
  };

  /// Indexes clusters 0, 1, ... afresh, in a balanced tree.
  void build(std::span<const Summary> clusters);
  /// Adds the next cluster, empty so far, beside one that lies near it.
  void add_beside(ClusterId neighbour);
  void update(ClusterId cluster, const Summary& summary);

  ClusterId widest() const;

  /// Calls `visit` for each cluster that `may_hold` admits, along with every node above it.
  template <class Predicate, class Visitor>
  void search(const Predicate& may_hold, const Visitor& visit) const {
    search_below(root_, may_hold, visit);
  }

 private:
  using NodeId = std::int32_t;
  static constexpr NodeId no_node = -1;

  struct Node {
    Summary summary;
    NodeId parent = no_node;
    std::array<NodeId, 2> children{no_node, no_node};
    ClusterId cluster = no_cluster;
  };

  NodeId build_over(std::span<ClusterId> ids, std::span<const Summary> clusters);
  NodeId add_leaf(ClusterId cluster, const Summary& summary);
  NodeId add_parent(NodeId left, NodeId right);
  Summary combined(const Node& node) const;

  template <class Predicate, class Visitor>
  void search_below(NodeId id, const Predicate& may_hold, const Visitor& visit) const {
    const Node& node = nodes_[id];
    if (node.cluster != no_cluster) return visit(node.cluster);
    for (const NodeId child : node.children) {
      if (may_hold(nodes_[child].summary)) search_below(child, may_hold, visit);
    }
  }

  std::vector<Node> nodes_;
  std::vector<NodeId> leaf_of_;
  NodeId root_ = no_node;
};

}  // namespace meguri::internal
