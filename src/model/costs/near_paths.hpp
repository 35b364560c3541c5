#pragma once

#include <span>
#include <vector>

#include "model/costs/road_graph.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

// Paths between some nodes of a road graph, the sites, that are near each other. The edges that
// these functions return join indices of sites, and their costs are those of the graph.

/// Each node's nearest site, from which a path leads out to it, or in to which one leads.
struct Districts {
  std::vector<City> site_of;  // `no_city` if there is none.
  std::vector<double> costs;
  /// The sites' nodes and all others, so that those of one branch of a district are together.
  std::vector<Node> depth_first;
};

/// A road from one district into another, and the path over it between their sites.
struct Passage {
  CostEdge path;
  Edge road;
};

/// Searches among the sites. The arguments must outlive it.
class NearPaths {
 public:
  /// The most sites that a search finds, and the most steps that it takes.
  struct Reach {
    City sites = 0;
    double steps = infinity;
  };

  /// `deadline` is polled, but cuts nothing short.
  NearPaths(const RoadGraph& graph, std::span<const Node> sites, const Deadline& deadline);

  const Districts& districts(Way way) const {
    return way == Way::in && graph_.is_directed() ? in_ : out_;
  }
  /// The cheapest passage between each two districts that touch (Mehlhorn, "A faster approximation
  /// algorithm for the Steiner problem in graphs").
  std::vector<Passage> passages() const;

  /// Adds the shortest paths between the site and its nearest. Returns a cost below which none is
  /// missing.
  double add_nearest(City site, Way way, Reach reach, std::vector<CostEdge>& paths);
  /// Adds the paths over the passage's road, between the sites that are nearest to its two ends.
  void add_paths_over(const Passage& passage, Reach reach, std::vector<CostEdge>& paths);

 private:
  struct Found {
    City site = no_city;
    double cost = 0;
  };

  RoadSearch& search(Way way) { return way == Way::out ? outward_ : inward_; }
  Districts find_districts(Way way);
  std::vector<Found> nearest(Node start, Way way, Reach reach);

  const RoadGraph& graph_;
  std::span<const Node> sites_;
  const Deadline& deadline_;
  std::vector<City> site_at_;
  RoadSearch outward_;
  RoadSearch inward_;
  Districts out_;
  Districts in_;
};

}  // namespace meguri::internal
