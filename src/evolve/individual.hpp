#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "evolve/edge_catalogue.hpp"
#include "improve/tour_order.hpp"
#include "model/types.hpp"
#include "support/prefetch.hpp"

namespace meguri::internal {

/// The edges in which a child differs from its parent, and the cost that this saves.
///
/// It begins as one or more closed walks that remove and add edges in turn: `added[i]` leads from
/// the end of `removed[i]` to the start of the walk's next removed edge. Merges then append their
/// edges, and may remove one that was added before.
struct Child {
  std::vector<EdgeId> removed;
  std::vector<EdgeId> added;
  std::vector<Joint> joints;   // Of the added edges.
  std::vector<int> walk_ends;  // Indices into the lists above.
  Length gain = 0;

  void clear() {
    removed.clear();
    added.clear();
    joints.clear();
    walk_ends.clear();
    gain = 0;
  }
};

/// A tour of a population: its order, and the edge at each port.
class Individual {
 public:
  Individual(EdgeCatalogue& catalogue, Tour tour, Length cost);

  City size() const { return order_.size(); }
  const TourOrder& order() const { return order_; }
  Length cost() const { return cost_; }
  EdgeId edge_at(Port port) const { return edges_[port]; }
  /// The port at which the city holds the edge, if it does.
  Port port_of(City city, EdgeId edge) const {
    return first_port(city) + (edges_[first_port(city)] == edge ? 0 : 1);
  }
  bool holds(City city, EdgeId edge) const {
    return (static_cast<int>(edges_[first_port(city)] == edge) |
            static_cast<int>(edges_[first_port(city) + 1] == edge)) != 0;
  }
  /// Whether the other tour has other edges at this city.
  bool differs_at(City city, const Individual& other) const {
    return (static_cast<int>(other.holds(city, edges_[first_port(city)])) &
            static_cast<int>(other.holds(city, edges_[first_port(city) + 1]))) == 0;
  }
  /// Asks the processor to load what this tour knows of these cities.
  void prefetch(Slice cities) const {
    prefetch_all(std::span(edges_).subspan(first_port(cities.first), first_port(cities.size())));
    order_.prefetch(cities);
  }

  /// What `SubtourMerger` has learned about each city of this tour; see `SubtourMerger::Floor`.
  std::vector<std::uint8_t>& merge_floors() { return merge_floors_; }

  /// Changes an edge but not the order, to try a child out. It must be undone before `apply`.
  void set_edge(Port port, EdgeId edge) { edges_[port] = edge; }
  /// The result must be a single cycle.
  void apply(const Child& child);

 private:
  std::vector<EdgeId> edges_;  // By port.
  TourOrder order_;
  std::vector<std::uint8_t> merge_floors_;
  Length cost_;
};

}  // namespace meguri::internal
