#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "evolve/individual.hpp"
#include "geometry/search_graph.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Splits the edges in which two tours, A and B, differ into AB-cycles: closed walks whose edges
/// come alternately from A and from B. Replacing a cycle's edges of A by its edges of B leaves
/// every city with two edges, but may split the tour into subtours.
///
/// The search starts at one city and stops when it has enough cycles, so its cost does not grow
/// with the size of the tours.
class AbCycles {
 public:
  explicit AbCycles(City cities) : junctions_(cities) {}

  /// Scans the cities from `start` on, wrapping round, until it has at least `wanted` cycles or all
  /// that exist. Stops in mid-walk at `most` cycles. Returns the number of cities scanned.
  City find(const Individual& a, const Individual& b, City start, int wanted, int most,
            Random& random);

  int size() const { return count(starts_) - 1; }
  /// The cities of one cycle. Cities 0 and 1 are joined in A, 1 and 2 in B, and so on.
  std::span<const City> operator[](int index) const {
    return {cities_.begin() + starts_[index], cities_.begin() + starts_[index + 1]};
  }

 private:
  /// The state of the walk at one city. Both arrays are indexed by parent: 0 for A, 1 for B.
  struct Junction {
    /// The edges that only this parent has and that no walk has used yet. `no_city` comes last.
    std::array<Links, 2> unused;
    /// The index in `walk_` at which the walk left this city by an edge of this parent, or -1.
    std::array<Position, 2> visit{-1, -1};
    std::uint32_t stamp = 0;  // The junction is stale unless this equals `stamp_`.
  };

  Junction& junction(City city);
  City choose_step(const Links& unused, int parent, Random& random) const;
  void walk_from(City start, int most, Random& random);
  void close_cycle(Position from);

  std::vector<Junction> junctions_;
  std::array<const Individual*, 2> parents_{};
  std::uint32_t stamp_ = 0;  // Counts calls of `find`, so that `junctions_` is never cleared.
  std::vector<City> walk_;
  std::vector<City> cities_;         // All cycles, concatenated.
  std::vector<Position> starts_{0};  // Cycle i is `cities_[starts_[i]]` up to `starts_[i + 1]`.
};

/// The cost that A saves by replacing its edges in the cycle with those of B.
[[gnu::flatten]] inline Length gain_of_cycle(const SearchGraph& graph,
                                             std::span<const City> cycle) {
  Length gain = 0;
  City before = cycle.back();
  for (std::size_t at = 0; at < cycle.size(); before = cycle[at + 1], at += 2)
    gain += graph.cost(cycle[at], cycle[at + 1]) - graph.cost(before, cycle[at]);
  return gain;
}

/// Appends each edge of an AB-cycle to the list of the parent that it comes from.
inline void append_edges(std::span<const City> cycle, std::vector<Edge>& of_a,
                         std::vector<Edge>& of_b) {
  City before = cycle.back();
  for (std::size_t at = 0; at < cycle.size(); before = cycle[at + 1], at += 2) {
    of_b.push_back({before, cycle[at]});
    of_a.push_back({cycle[at], cycle[at + 1]});
  }
}

}  // namespace meguri::internal
