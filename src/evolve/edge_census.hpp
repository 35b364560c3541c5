#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/search_graph.hpp"
#include "model/types.hpp"
#include "support/varint.hpp"

namespace meguri::internal {

/// A number of tours, or a change in such a number. Negative changes wrap modulo 2^16, so sums of
/// changes are still correct.
using Tally = std::uint16_t;

/// Where the census counts an edge, and how much the edge counts in the entropy: its length in
/// typical edges, and at least 1. A choice between long edges gains much, and at an equal price it
/// would be settled before the short edges around it show which choice is right.
struct CensusEntry {
  std::int32_t place = 0;
  float weight = 1;
};

/// Maps each edge to an array index, its place, which is the same on every island. A candidate edge
/// has a place of its own. Other edges are rare in good tours, so they are hashed and may collide.
class EdgePlaces {
 public:
  /// The graph's instance must outlive this object.
  EdgePlaces(const SearchGraph& graph, double typical_edge)
      : EdgePlaces(graph.instance(), graph.edges(), typical_edge) {}
  /// In a directed instance, the two arcs between two cities have different places.
  EdgePlaces(const SearchInstance& instance, const std::vector<Edge>& candidates,
             double typical_edge);

  std::int32_t size() const { return candidates() + hashed_places_; }
  /// The number of candidate edges, which have the first places.
  std::int32_t candidates() const { return count(weights_); }
  /// Calls `visit(edge)` for each candidate edge, in the order of their places.
  template <class Visit>
  void for_each_candidate(const Visit& visit) const {
    for (City city = 0; city < instance_.size(); ++city) {
      for (std::int32_t place = starts_[city]; place < starts_[city + 1]; ++place)
        visit(Edge{city, others_[place]});
    }
  }

  std::int32_t of(Edge edge) const;
  CensusEntry entry(Edge edge, std::int32_t place) const {
    return {place, place < candidates() ? weights_[place] : measure_weight(edge)};
  }
  CensusEntry entry(Edge edge) const { return entry(edge, of(edge)); }

 private:
  /// The edge, beginning at the city under which it is listed.
  Edge listed(Edge edge) const {
    return instance_.is_directed() ? edge
                                   : Edge{std::min(edge.a, edge.b), std::max(edge.a, edge.b)};
  }
  float measure_weight(Edge edge) const;

  const SearchInstance& instance_;
  double typical_edge_;
  std::vector<float> weights_;        // Of the candidate edges, by place.
  std::vector<std::int32_t> starts_;  // Where each city's edges begin in `others_`.
  std::vector<City> others_;          // The second city of each listed edge, grouped by the first.
  std::int32_t hashed_places_;
};

/// Merging a child's subtours changes its entropy loss little. So the merging gives up once the
/// gain falls below this part of the price of the entropy that the child lost before merging.
inline constexpr double least_part_of_charge = 0.7;

/// Counts how many tours of a population hold each edge. The entropy of these counts measures the
/// population's diversity.
///
/// Each island keeps a census of the whole population. It sees its own changes at once, and those
/// of the other islands later. Until then a count may even be negative.
class EdgeCensus {
 public:
  static constexpr int most_tours = 32'000;

  /// `places` must outlive the census. For the entropy, counts above `tours` are treated as
  /// `tours`.
  EdgeCensus(const EdgePlaces& places, int tours);

  void add(const Tour& tour) { count_edges(tour, 1); }
  void remove(const Tour& tour) { count_edges(tour, -1); }
  void clear() { std::ranges::fill(counts_, 0); }
  const EdgePlaces& places() const { return places_; }
  void change(CensusEntry edge, int tours) { counts_[edge.place] += static_cast<Tally>(tours); }

  /// The weighted entropy that is lost if one more tour takes the edge, times the number of tours.
  double loss_if_added(CensusEntry edge) const { return edge.weight * step(holders(edge)); }
  /// The same if one tour gives the edge up. This is negative.
  double loss_if_removed(CensusEntry edge) const { return -edge.weight * step(holders(edge) - 1); }

  // Islands that keep in step pool their changes all at once.
  /// Adds this island's changes since the last pooling to `changes`, which is indexed by place.
  void report_changes(std::vector<Tally>& changes) const;
  /// Brings the counts up to date. `changes` is the sum of all islands' `report_changes`.
  void apply_pooled_changes(std::span<const Tally> changes);

  // Other islands are linked in a tree, and pass changes along its links at any time. `agreed` is
  // the sum of all changes that have crossed one link in either direction; it begins empty.
  /// Returns the changes that the link's other end lacks.
  Bytes changes_to_send(std::vector<Tally>& agreed) const;
  void receive_changes(const Bytes& changes, std::vector<Tally>& agreed);

 private:
  void count_edges(const Tour& tour, int change);
  int holders(CensusEntry edge) const { return static_cast<std::int16_t>(counts_[edge.place]); }
  double step(int holders) const { return step_[std::clamp(holders, 0, count(step_) - 1)]; }

  const EdgePlaces& places_;
  std::vector<Tally> counts_;
  std::vector<Tally> pooled_counts_;  // The counts as of the last pooling.
  std::vector<double> step_;          // Entry k caches (k + 1) log (k + 1) - k log k.
};

}  // namespace meguri::internal
