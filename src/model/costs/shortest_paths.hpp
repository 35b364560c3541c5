#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <utility>
#include <vector>

#include "model/costs/costs.hpp"

namespace meguri::internal {

/// The costs of the shortest paths between cities through a road graph, by Dijkstra's algorithm.
/// The cities are some of the graph's nodes, or all. Threads may share one object.
class ShortestPaths {
 public:
  enum class Way : std::uint8_t { out, in };
  /// Gets a city and the cost of the path to it. Returns false to end the search.
  using Visit = std::function<bool(City, double)>;

  /// No cost may be negative. City i is at the node `nodes[i]`, and no two are at the same.
  ShortestPaths(const CostGraph& roads, std::vector<City> nodes);

  City cities() const { return count(nodes_); }
  bool is_directed() const { return !in_.starts.empty(); }
  /// About how many steps it takes to visit the whole graph.
  double search_steps() const;

  /// Visits the other cities that paths lead to from `city`, or from which they lead `in` to it,
  /// nearest first. `visit` must not use this object's searches.
  void visit_nearest(City city, Way way, const Visit& visit) const;
  /// Infinity if there is no path. It takes time for each node that is nearer than `to`.
  double cost(City from, City to) const;

 private:
  struct Roads {
    std::vector<std::int64_t> starts;
    std::vector<std::pair<City, double>> ends;
  };

  Roads roads_by_node(const CostGraph& roads, Way way) const;

  std::vector<City> nodes_;
  std::vector<City> city_at_;  // By node.
  double factor_ = 1;          // Makes costs with few decimals whole, so that their sums are exact.
  Roads out_;
  Roads in_;  // Empty if the roads lead both ways.

  // A search resets only the nodes that the last one reached, so that a short one is quick.
  mutable std::mutex mutex_;
  mutable std::vector<double> costs_;
  mutable std::vector<City> reached_;
  mutable std::vector<std::pair<double, City>> queue_;
};

}  // namespace meguri::internal
