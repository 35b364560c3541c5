#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/costs/road_graph.hpp"
#include "model/path_table.hpp"

namespace meguri::internal {

/// The shortest paths between cities that lie at some nodes of a road graph, or at all. Each is
/// found when it is asked for. Threads may share one object.
class ShortestPaths {
 public:
  /// No cost may be negative. City i is at the node `nodes[i]`, and several may be at the same.
  /// `labels` has the user's name for each node, or is empty.
  ShortestPaths(const CostGraph& roads, const std::vector<Node>& nodes,
                std::vector<std::string> labels = {});

  const RoadGraph& graph() const { return graph_; }
  City cities() const { return count(address_of_); }
  Address address_of(City city) const { return address_of_[city]; }
  /// The node of each address.
  const std::vector<Node>& nodes() const { return nodes_; }
  /// The address at a node, or `no_city`.
  Address address_at(Node node) const { return address_at_[node]; }
  const std::vector<std::string>& labels() const { return labels_; }

  /// In the user's unit. Infinity if there is no path.
  double cost(City from, City to) const;
  /// The nodes of the path, with both its ends; none if there is no path.
  std::vector<Node> walk(City from, City to) const;
  /// About how many steps it takes to find the paths of a good tour.
  double steps_for_tour() const;
  /// The steps that all calls have taken.
  double steps_taken() const;

 private:
  struct Path {
    double cost = infinity;
    const RoadSearch* from_start = nullptr;  // Either is null if the other covers the whole path.
    const RoadSearch* to_end = nullptr;
    Node meeting = no_city;
  };

  Path find(Address from, Address to) const;
  Path search_from_both_ends(Address from, Address to) const;
  void charge(Address end, Way way, std::int64_t steps) const;

  RoadGraph graph_;
  std::vector<Address> address_of_;
  std::vector<Node> nodes_;
  std::vector<Address> address_at_;
  std::vector<Node> free_area_of_;  // By address. Within one area, all paths cost nothing.
  std::vector<std::string> labels_;

  mutable std::mutex mutex_;
  mutable std::optional<std::pair<RoadSearch, RoadSearch>> searches_;  // Out and in.
  mutable std::vector<CostEdge> last_asked_;  // By city, since a tour is measured several times.
  mutable double steps_taken_ = 0;
  // Once the paths from or to an address have taken as long as a search of the whole graph, as
  // those of a depot soon do, such a search is made and kept.
  mutable std::vector<std::array<float, 2>> steps_of_;
  mutable std::map<std::pair<Address, Way>, RoadSearch> trees_;
};

}  // namespace meguri::internal
