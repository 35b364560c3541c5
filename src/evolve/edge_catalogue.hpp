#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "evolve/edge_census.hpp"
#include "geometry/search_graph.hpp"

namespace meguri::internal {

using EdgeId = std::int32_t;
inline constexpr EdgeId no_edge_id = -1;

/// Numbers the edges of one island's tours, so that a crossover looks up their costs and their
/// places in the census instead of computing them. A candidate edge's id is its place. Any other
/// edge gets the next free id when it is first asked for.
class EdgeCatalogue {
 public:
  /// The graph and the places must outlive this object.
  EdgeCatalogue(const SearchGraph& graph, const EdgePlaces& places);

  const SearchGraph& graph() const { return graph_; }
  EdgeId size() const { return count(costs_); }
  EdgeId id_of(Edge edge) {
    const std::int32_t place = places_.of(edge);
    return place < places_.candidates() ? place : id_of_other(edge, place);
  }

  Length cost(EdgeId edge) const { return costs_[edge]; }
  /// The end of the edge that is not `city`.
  City beyond(EdgeId edge, City city) const { return both_ends_[edge] ^ city; }
  CensusEntry entry(EdgeId edge) const { return entries_[edge]; }

 private:
  EdgeId id_of_other(Edge edge, std::int32_t place);
  void add(Edge edge, std::int32_t place);

  const SearchGraph& graph_;
  const EdgePlaces& places_;
  std::vector<Length> costs_;
  std::vector<City> both_ends_;  // The exclusive or of the two cities.
  std::vector<CensusEntry> entries_;
  std::unordered_map<std::int64_t, EdgeId> others_;
};

}  // namespace meguri::internal
