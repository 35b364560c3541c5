#include "construct/greedy_paths.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>

#include "core/tour.hpp"

namespace meguri::internal {
namespace {

constexpr int neighbours_of_end = 6;
constexpr double noise_between_ends = 3;  // In units of the noise on candidate edges.

/// The indices in ascending order of their keys, by a radix sort.
std::vector<std::int32_t> ascending(const std::vector<std::uint16_t>& keys) {
  constexpr int digits = 256;
  std::array<std::int32_t, digits> low{};
  std::array<std::int32_t, digits> high{};
  for (const std::uint16_t key : keys) {
    ++low[key % digits];
    ++high[key / digits];
  }
  std::exclusive_scan(low.begin(), low.end(), low.begin(), 0);
  std::exclusive_scan(high.begin(), high.end(), high.begin(), 0);
  std::vector<std::int32_t> by_low(keys.size());
  std::vector<std::int32_t> order(keys.size());
  for (std::int32_t index = 0; index < count(keys); ++index)
    by_low[low[keys[index] % digits]++] = index;
  for (const std::int32_t index : by_low) order[high[keys[index] / digits]++] = index;
  return order;
}

/// Sorts as the weight does, to within half a percent of it.
std::uint16_t key_of(float weight) {
  constexpr std::int32_t middle = 1 << 15;
  const auto magnitude =
      std::bit_cast<std::int32_t>(std::abs(weight) + 1) - std::bit_cast<std::int32_t>(1.0F);
  return static_cast<std::uint16_t>(middle + (weight < 0 ? -1 : 1) * (magnitude >> 15));
}

}  // namespace

GreedyPaths::GreedyPaths(const SearchGraph& graph) : graph_(graph) {
  for (const Edge& edge : graph.edges()) offers_.push_back(offer(edge));
}

Tour GreedyPaths::build(double noise, Random& random) const {
  if (graph_.size() < 4) return identity_tour(graph_.size());
  Paths paths(graph_.size());
  for (const Edge& edge : graph_.instance().fixed_edges()) paths.join_if_ends(edge);
  take_cheapest(offers_, noise, random, paths);
  while (paths.size() > 1) {
    take_cheapest(offers_between_ends(paths), noise * noise_between_ends, random, paths);
  }
  return paths.close();
}

GreedyPaths::Offer GreedyPaths::offer(Edge edge) const {
  return {edge, static_cast<float>(graph_.cost(edge.a, edge.b)),
          static_cast<float>(graph_.instance().distance(edge.a, edge.b) * graph_.scale())};
}

std::vector<GreedyPaths::Offer> GreedyPaths::offers_between_ends(const Paths& paths) const {
  const std::vector<City> ends = paths.ends();
  const NeighbourLists neighbours =
      quadrant_neighbours(graph_.instance().select(ends), neighbours_of_end, 0);
  const std::size_t width = neighbours.size() / ends.size();
  std::vector<Offer> offers;
  offers.reserve(neighbours.size());
  for (std::size_t at = 0; at < neighbours.size(); ++at) {
    offers.push_back(offer({ends[at / width], ends[neighbours[at]]}));
  }
  return offers;
}

void GreedyPaths::take_cheapest(const std::vector<Offer>& offers, double noise, Random& random,
                                Paths& paths) {
  std::vector<std::uint16_t> keys(offers.size());
  std::ranges::transform(offers, keys.begin(), [&](const Offer& offer) {
    return key_of(offer.cost + static_cast<float>(noise * random.unit()) * offer.length);
  });
  for (const std::int32_t index : ascending(keys)) paths.join_if_ends(offers[index].edge);
}

}  // namespace meguri::internal
