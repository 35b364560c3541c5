#include "evolve/edge_census.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <numeric>
#include <utility>

#include "support/random.hpp"

namespace meguri::internal {
namespace {

constexpr std::int64_t small_change = 4;
constexpr std::int32_t edges_compared_at_once = 8;

}  // namespace

EdgePlaces::EdgePlaces(const SearchInstance& instance, const std::vector<Edge>& candidates,
                       double typical_edge)
    : instance_(instance),
      typical_edge_(typical_edge),
      starts_(instance.size() + 1),
      hashed_places_(2 * instance.size()) {
  for (const Edge& edge : candidates) ++starts_[listed(edge).a];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  others_.resize(candidates.size() + edges_compared_at_once);
  weights_.resize(candidates.size());
  std::for_each(candidates.rbegin(), candidates.rend(), [this](Edge edge) {
    const std::int32_t place = --starts_[listed(edge).a];
    others_[place] = listed(edge).b;
    weights_[place] = measure_weight(edge);
  });
}

float EdgePlaces::measure_weight(Edge edge) const {
  if (instance_.has_forbidden_edges() && instance_.is_forbidden(edge.a, edge.b)) return 1;
  const auto length = static_cast<double>(instance_.distance(edge.a, edge.b));
  return static_cast<float>(std::max(1.0, length / typical_edge_));
}

std::int32_t EdgePlaces::of(Edge edge) const {
  // Bounds the linear search for a city that is a candidate of all others, such as the open end.
  constexpr std::int32_t longest_search = 32;
  const auto [first, second] = listed(edge);
  const std::int32_t begin = starts_[first];
  const std::int32_t end = std::min(starts_[first + 1], begin + longest_search);
  for (std::int32_t place = begin; place < end; place += edges_compared_at_once) {
    // Where a search would stop is hard to predict, so this one has no branch.
    std::int32_t found = edges_compared_at_once;
    for (std::int32_t step = edges_compared_at_once - 1; step >= 0; --step)
      found = others_[place + step] == second ? step : found;
    if (found < std::min(edges_compared_at_once, end - place)) return place + found;
  }
  return candidates() +
         Random(Seed{static_cast<std::uint32_t>(first)} << 32 | static_cast<Seed>(second))
             .below(hashed_places_);
}

EdgeCensus::EdgeCensus(const EdgePlaces& places, int tours)
    : places_(places), counts_(places.size()), pooled_counts_(places.size()), step_(tours + 1) {
  for (int k = 1; k <= tours; ++k) step_[k] = (k + 1) * std::log(k + 1) - k * std::log(k);
}

void EdgeCensus::count_edges(const Tour& tour, int change) {
  City previous = tour.back();
  for (const City city : tour)
    counts_[places_.of({std::exchange(previous, city), city})] += static_cast<Tally>(change);
}

void EdgeCensus::report_changes(std::vector<Tally>& changes) const {
  changes.resize(counts_.size());
  for (std::size_t place = 0; place < counts_.size(); ++place)
    changes[place] = static_cast<Tally>(changes[place] + counts_[place] - pooled_counts_[place]);
}

void EdgeCensus::apply_pooled_changes(std::span<const Tally> changes) {
  std::ranges::transform(pooled_counts_, changes, pooled_counts_.begin(), std::plus<Tally>());
  counts_ = pooled_counts_;
}

/// Most changes are small and near the last, so one byte holds both the change and the distance.
Bytes EdgeCensus::changes_to_send(std::vector<Tally>& agreed) const {
  constexpr std::int32_t block = 4;
  agreed.resize(counts_.size());
  Bytes changes;
  const std::int32_t places = count(counts_);
  for (std::int32_t place = 0, last = 0; place < places; ++place) {
    while (place + block < places &&
           std::memcmp(&counts_[place], &agreed[place], block * sizeof(Tally)) == 0)
      place += block;
    const auto change = static_cast<std::int16_t>(counts_[place] - agreed[place]);
    if (change == 0) continue;
    const bool is_small = change >= -small_change && change < small_change;
    put_unsigned(changes, static_cast<std::uint64_t>(place - std::exchange(last, place)) *
                                  (2 * small_change) +
                              small_change + (is_small ? change : 0));
    if (!is_small) put_signed(changes, change);
  }
  agreed = counts_;
  return changes;
}

void EdgeCensus::receive_changes(const Bytes& changes, std::vector<Tally>& agreed) {
  agreed.resize(counts_.size());
  std::uint64_t place = 0;
  for (VarintReader reader(changes); !reader.is_at_end();) {
    const std::uint64_t word = reader.take_unsigned();
    auto change = static_cast<Tally>(word % (2 * small_change) - small_change);
    if (change == 0) change = static_cast<Tally>(reader.take_signed());
    place += word / (2 * small_change);
    // An island whose time ran out while it found its candidates has other places.
    if (place >= counts_.size()) return;
    counts_[place] += change;
    agreed[place] += change;
  }
}

}  // namespace meguri::internal
