#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "geometry/search_graph.hpp"
#include "improve/tour_order.hpp"

namespace meguri::internal {

/// The tour of a local search: its order, the edge at each port with its cost, and a journal so
/// that a failed kick can be undone.
class LinkedTour {
 public:
  /// An edge, seen from one of its ports.
  struct Link {
    Length cost = 0;
    Port to = 0;
    bool is_barred = false;  // Whether it is fixed, or a trial has removed it already.
  };

  /// The graph must outlive this object.
  LinkedTour(const SearchGraph& graph, const Tour& tour)
      : graph_(graph), order_(tour), links_(2 * tour.size()) {
    for (City before = tour.back(); const City city : tour) {
      const Joint joint{opposite(first_port(before)), first_port(city)};
      lay(joint);
      set_barred(joint.a, graph.is_fixed(std::exchange(before, city), city));
    }
  }

  City size() const { return order_.size(); }
  const TourOrder& order() const { return order_; }
  const Link& link(Port port) const { return links_[port]; }

  /// Marks the edge at this port, at both of its ends.
  void set_barred(Port port, bool is_barred) {
    links_[port].is_barred = links_[links_[port].to].is_barred = is_barred;
  }

  /// As `TourOrder::rejoin`. No port may be named twice.
  void rejoin(std::span<const Joint> joints) {
    for (const auto& [a, b] : joints) {
      for (const Port port : {a, b}) {
        if (port < links_[port].to) journal_.push_back({port, links_[port].to});
      }
    }
    lay_all(joints);
  }

  /// Clears the journal, so that `roll_back` returns to the current tour.
  void commit() { journal_.clear(); }

  void roll_back() {
    std::ranges::reverse(journal_);
    lay_all(journal_);
    commit();
  }

 private:
  void lay(Joint joint) {
    const Length cost = graph_.cost(city_of(joint.a), city_of(joint.b));
    links_[joint.a] = {cost, joint.b};
    links_[joint.b] = {cost, joint.a};
  }

  void lay_all(std::span<const Joint> joints) {
    for (const Joint& joint : joints) lay(joint);
    order_.rejoin(joints);
  }

  const SearchGraph& graph_;
  TourOrder order_;
  std::vector<Link> links_;     // By port.
  std::vector<Joint> journal_;  // The edges that were removed, the earliest first.
};

}  // namespace meguri::internal
