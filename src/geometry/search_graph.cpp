#include "geometry/search_graph.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <utility>

namespace meguri::internal {
namespace {

/// Sorts by counting the cheaper costs, which needs no branch. Of equal ones the first stays first.
/// A few costs in a narrow range become 32-bit keys, of which a processor compares several at once.
inline void rank_costs(std::span<const Length> costs, std::span<std::int32_t> ranks) {
  constexpr std::size_t most_keys = 12;
  constexpr int position_bits = 4;
  constexpr std::uint64_t range = 1 << (30 - position_bits);
  std::array<std::int32_t, most_keys> keys{};
  keys.fill(std::numeric_limits<std::int32_t>::max());
  std::uint64_t all_bits = costs.size() <= most_keys ? 0 : range;
  for (std::size_t at = 0; at < std::min(costs.size(), most_keys); ++at) {
    const std::uint64_t above =
        static_cast<std::uint64_t>(costs[at]) - static_cast<std::uint64_t>(costs[0]) + range / 2;
    all_bits |= above;
    keys[at] = static_cast<std::int32_t>(above << position_bits | at);
  }
  if (all_bits < range) {
    std::array<std::int32_t, most_keys> cheaper{};
    for (const std::int32_t key : std::span(keys).first(costs.size())) {
#pragma GCC unroll 1
      for (std::size_t at = 0; at < most_keys; ++at) cheaper[at] += key < keys[at] ? 1 : 0;
    }
    for (std::size_t at = 0; at < costs.size(); ++at) ranks[at] = cheaper[at];
    return;
  }
  for (std::size_t at = 0; at < costs.size(); ++at) {
    ranks[at] = 0;
    for (std::size_t other = 0; other < costs.size(); ++other)
      ranks[at] += costs[other] < costs[at] + (other < at ? 1 : 0) ? 1 : 0;
  }
}

}  // namespace

[[gnu::flatten]] SearchGraph::SearchGraph(const SearchInstance& instance,
                                          const NeighbourLists& neighbours, Penalties penalties)
    : instance_(instance),
      penalties_(std::move(penalties)),
      width_(neighbours.size() / static_cast<std::size_t>(instance.size())) {
  penalties_.of_city.resize(instance.size());
  candidates_.resize(neighbours.size());
  std::vector<Length> costs(width_);
  std::vector<std::int32_t> ranks(width_);
  for (City city = 0; city < size(); ++city) {
    const std::size_t first = width_ * static_cast<std::size_t>(city);
    for (std::size_t at = 0; at < width_; ++at) costs[at] = cost(city, neighbours[first + at]);
    rank_costs(costs, ranks);
    for (std::size_t at = 0; at < width_; ++at)
      candidates_[first + ranks[at]] = {costs[at], neighbours[first + at]};
  }
}

std::vector<Edge> SearchGraph::edges() const {
  std::vector<Edge> edges(candidates_.size());
  std::size_t found = 0;
  for (City city = 0; city < size(); ++city) {
    for (const Candidate& other : candidates(city)) {
      edges[found] = {city, other.city};
      found += owns_edge(city, other.city) ? 1 : 0;
    }
  }
  edges.resize(found);
  return edges;
}

}  // namespace meguri::internal
