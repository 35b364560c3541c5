#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/search_graph.hpp"
#include "evolve/individual.hpp"

namespace meguri::internal {

/// A long AB-cycle mixes good edges with bad ones. A candidate edge between two of its cities, a
/// chord, cuts it into a shorter cycle for each parent, which the chord closes.
class Chords {
 public:
  explicit Chords(const SearchGraph& graph) : graph_(graph), odd_place_of_(graph.size(), -1) {}

  /// Finds the part of the cycle that promises each parent the most for its length.
  void find(std::span<const City> cycle, const Parents& parents);
  /// The exchange for parent 0 or 1; false if no part gains.
  bool take(int parent, EdgeExchange& child) const;

 private:
  struct Part {
    Position first = 0;
    Position edges = 0;
    Length gain = 0;
    double promise = 0;
  };

  void consider(int parent, Position first, Position edges, Length gain);

  const SearchGraph& graph_;
  std::span<const City> cycle_;
  std::vector<Position> odd_place_of_;
  std::vector<Length> balance_;  // The edges of A less those of B, before each place.
  std::array<Part, 2> best_;
};

}  // namespace meguri::internal
