#include "evolve/edge_census.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meguri::internal {

void EdgeCensus::add(const Tour& tour) {
  change(tour, 1);
  if (++tours_ == count(step_)) {
    const auto k = static_cast<double>(tours_);
    step_.push_back((k + 1) * std::log(k + 1) - k * std::log(k));
  }
}

void EdgeCensus::remove(const Tour& tour) {
  change(tour, -1);
  --tours_;
}

void EdgeCensus::apply(const EdgeExchange& exchange) {
  for (const Edge& edge : exchange.removed) change(edge, -1);
  for (const Edge& edge : exchange.added) change(edge, 1);
}

double EdgeCensus::entropy_loss(const EdgeExchange& exchange) const {
  double loss = 0;
  for (const Edge& edge : exchange.added) loss += step_[holders(edge)];
  // No tour need hold a removed edge: the exchange may have added it, or be out of date.
  for (const Edge& edge : exchange.removed) loss -= step_[std::max(holders(edge) - 1, 0)];
  return loss;
}

std::int32_t EdgeCensus::holders(Edge edge) const {
  for (const auto& [other, tours] : counts_[std::min(edge.a, edge.b)]) {
    if (other == std::max(edge.a, edge.b)) return tours;
  }
  return 0;
}

void EdgeCensus::change(Edge edge, std::int32_t by) {
  auto& counts = counts_[std::min(edge.a, edge.b)];
  const City other = std::max(edge.a, edge.b);
  for (Count& entry : counts) {
    if (entry.other != other) continue;
    entry.tours += by;
    if (entry.tours == 0) {
      entry = counts.back();
      counts.pop_back();
    }
    return;
  }
  counts.push_back({other, by});
}

void EdgeCensus::change(const Tour& tour, std::int32_t by) {
  City previous = tour.back();
  for (const City city : tour) change(Edge{std::exchange(previous, city), city}, by);
}

}  // namespace meguri::internal
