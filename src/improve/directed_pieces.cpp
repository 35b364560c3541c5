// The part of `Pieces` that keeps direction.

#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "improve/pieces.hpp"
#include "support/disjoint_sets.hpp"

namespace meguri::internal {

Excerpt Pieces::extract_directed(const Piece& piece) const {
  Excerpt excerpt{cities_of(piece)};
  excerpt.entrances = excerpt.cities;
  Position first = 0;
  for (Position at = 0; at < count(piece.visits); ++at) {
    const VisitId before = at > 0 ? piece.visits[at - 1] : piece.visits.back();
    excerpt.entrances[first] = tour_[visit_starts_[before + 1] % count(tour_)];
    first += count(cities_of(piece.visits[at]));
  }
  return excerpt;
}

bool Pieces::accept_directed(Piece& piece, const Tour& order, int attempt) {
  const Excerpt excerpt = extract_directed(piece);
  Tour successors(order.size());
  Length gain = 0;
  for (City from = order.back(); const City to : order) {
    successors[from] = excerpt.entrances[to];
    const City old = excerpt.entrances[(from + 1) % count(order)];
    if (old != successors[from]) {
      gain += instance_.distance(excerpt.cities[from], old) -
              instance_.distance(excerpt.cities[from], successors[from]);
    }
    from = to;
  }
  if (!piece.takes(gain, attempt)) return false;
  piece.improved = std::move(successors);
  return true;
}

/// If the new successors form several cycles, arcs of the old tour merge them, cheapest first: the
/// city that loses its successor to such an arc gets the one that is set free.
Solution Pieces::join_directed(Slice improved) const {
  const City cities = count(tour_);
  std::vector<City> next(cities);
  for (City from = tour_.back(); const City to : tour_) next[std::exchange(from, to)] = to;
  Length length = length_;
  std::vector<Edge> bridges;
  for (RegionId id = improved.first; id < improved.end; ++id) {
    const Piece& piece = pieces_[id];
    if (piece.improved.empty()) continue;
    length -= piece.gain;
    for (Position at = 0; const City city : cities_of(piece)) {
      if (next[city] != piece.improved[at]) bridges.push_back({city, next[city]});
      next[city] = piece.improved[at++];
    }
  }
  std::vector<City> previous(cities);
  DisjointSets cycles(cities);
  for (City city = 0; city < cities; ++city) {
    previous[next[city]] = city;
    cycles.unite(city, next[city]);
  }
  const auto cost_of = [&](Edge bridge) {
    const auto [from, to] = bridge;
    return instance_.distance(from, to) + instance_.distance(previous[to], next[from]) -
           instance_.distance(from, next[from]) - instance_.distance(previous[to], to);
  };
  const auto joins_two = [&](Edge edge) { return cycles.find(edge.a) != cycles.find(edge.b); };
  using Offer = std::pair<Length, Position>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  for (Position at = 0; at < count(bridges); ++at) {
    if (joins_two(bridges[at])) offers.emplace(cost_of(bridges[at]), at);
  }
  while (!offers.empty()) {
    const auto [expected, at] = offers.top();
    offers.pop();
    if (!joins_two(bridges[at])) continue;
    const Length cost = cost_of(bridges[at]);
    if (cost > expected) {
      offers.emplace(cost, at);
      continue;
    }
    const auto [from, to] = bridges[at];
    const City loser = previous[to];
    std::swap(next[from], next[loser]);
    previous[next[from]] = from;
    previous[next[loser]] = loser;
    cycles.unite(from, to);
    length += cost;
  }
  Tour tour{tour_[0]};
  while (count(tour) < cities) tour.push_back(next[tour.back()]);
  return {std::move(tour), length};
}

}  // namespace meguri::internal
