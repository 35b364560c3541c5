#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/costs/costs.hpp"

namespace meguri::internal {

/// A crossing of a road graph, or `no_city`.
using Node = std::int32_t;

/// Whether a search follows the roads out of its start, or those that lead in to it.
enum class Way : std::uint8_t { out, in };

inline Way opposite(Way way) { return way == Way::out ? Way::in : Way::out; }

/// Roads by node. Their costs are the user's times `factor()`, which makes costs with few decimals
/// whole, so that their sums are exact.
class RoadGraph {
 public:
  struct Road {
    double cost = 0;
    Node node = no_city;  // At its other end.

    bool operator==(const Road&) const = default;
  };

  /// A node with more roads than this is a hub.
  static constexpr std::int32_t most_plain_roads = 32;

  /// No cost may be negative.
  explicit RoadGraph(const CostGraph& roads);

  Node size() const { return count(out_.starts) - 1; }
  /// Whether some road costs more one way than the other, or leads only one way.
  bool is_directed() const { return !in_.starts.empty(); }
  double factor() const { return factor_; }
  /// The steps of a search of the whole graph, as `RoadSearch` counts them.
  double steps() const;

  /// Those to hubs come first, and then the others, cheapest first.
  std::span<const Road> roads(Node node, Way way) const {
    const Lists& lists = way == Way::in && is_directed() ? in_ : out_;
    return {lists.roads.begin() + lists.starts[node], lists.roads.begin() + lists.starts[node + 1]};
  }
  bool is_hub(Node node) const { return is_hub_[node]; }
  /// Whether paths lead from `start` to each node, or from each in to it.
  std::vector<bool> reach_of(Node start, Way way) const;

 private:
  struct Lists {
    std::vector<std::int64_t> starts;
    std::vector<Road> roads;

    bool operator==(const Lists&) const = default;
  };

  Lists lists_of(const CostGraph& roads, Way way);
  void sort(Lists& lists) const;

  double factor_ = 1;
  std::vector<bool> is_hub_;
  Lists out_;
  Lists in_;  // Empty if it would equal `out_`.
};

/// Dijkstra's algorithm, one node at a time. The time of a search depends only on the nodes that it
/// gets to, since a hub's roads are taken up a few at a time, as they come due.
class RoadSearch {
 public:
  /// The steps for each node that is settled, besides one for each of its roads.
  static constexpr std::int64_t steps_for_node = 8;
  static constexpr Seconds time_for_step = 12e-9;
  static constexpr int nodes_between_polls = 8192;

  /// The graph must outlive the search.
  RoadSearch(const RoadGraph& graph, Way way);

  /// Begins a new search, from all these nodes at once.
  void start(std::span<const Node> sources);
  void start(Node source) { start(std::span(&source, 1)); }
  /// Settles the nearest node that is left, and returns it; `no_city` if there is none.
  Node settle();

  /// Every node that is nearer than this is settled.
  double radius() const { return queue_.empty() ? infinity : queue_[0].cost; }
  /// Of the cheapest path to the node so far, or infinity.
  double cost(Node node) const { return labels_[node].cost; }
  /// The node before it on that path, or `no_city` at a source.
  Node parent(Node node) const { return labels_[node].parent; }
  /// The nodes whose cost the last `settle` has lowered.
  std::span<const Node> lowered() const { return lowered_; }
  /// The work since `start`.
  std::int64_t steps() const { return steps_; }

 private:
  struct Label {
    double cost = infinity;
    Node parent = no_city;
  };
  struct Entry {
    double cost = 0;
    Node node = no_city;
    std::int32_t road = 0;  // If above 0, the node is a settled hub, and this road is due.

    bool precedes(const Entry& other) const {
      return cost != other.cost ? cost < other.cost : road < other.road;
    }
  };

  void push(Entry entry);
  Entry pop();
  void reach(Node node, double cost, Node parent);
  void follow_roads(Node node, std::int32_t first);

  const RoadGraph& graph_;
  Way way_;
  std::vector<Label> labels_;
  std::vector<Node> reached_;  // A search resets only these, so that a short one is quick.
  std::vector<Node> lowered_;
  std::vector<Entry> queue_;
  std::int64_t steps_ = 0;
};

}  // namespace meguri::internal
