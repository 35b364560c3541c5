#include "evolve/edge_catalogue.hpp"

#include <algorithm>

namespace meguri::internal {

EdgeCatalogue::EdgeCatalogue(const SearchGraph& graph, const EdgePlaces& places)
    : graph_(graph), places_(places) {
  const std::size_t expected = places.candidates() + graph.size() / 4;
  costs_.reserve(expected);
  both_ends_.reserve(expected);
  entries_.reserve(expected);
  places.for_each_candidate([this](Edge edge) { add(edge, size()); });
}

EdgeId EdgeCatalogue::id_of_other(Edge edge, std::int32_t place) {
  const std::int64_t key = std::int64_t{std::min(edge.a, edge.b)} << 32 | std::max(edge.a, edge.b);
  const auto [found, is_new] = others_.try_emplace(key, size());
  if (is_new) add(edge, place);
  return found->second;
}

inline void EdgeCatalogue::add(Edge edge, std::int32_t place) {
  costs_.push_back(graph_.cost(edge.a, edge.b));
  both_ends_.push_back(edge.a ^ edge.b);
  entries_.push_back(places_.entry(edge, place));
}

}  // namespace meguri::internal
