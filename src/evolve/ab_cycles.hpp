#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "evolve/individual.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// A city of an AB-cycle, and the edge by which the cycle leaves it.
struct CycleStep {
  City city = no_city;
  EdgeId edge = 0;
};

/// The edges at even indices are those of A.
using AbCycle = std::span<const CycleStep>;

/// Splits the edges in which two tours, A and B, differ into AB-cycles: closed walks whose edges
/// come alternately from A and from B. Replacing a cycle's edges of A by its edges of B leaves
/// every city with two edges, but may split the tour into subtours.
///
/// The search starts only from the cities of a window, so its cost does not grow with the size of
/// the tours. It can give up on a cycle that leads far from there, and keep that walk open.
class AbCycles {
 public:
  /// The catalogue must outlive this object.
  explicit AbCycles(const EdgeCatalogue& catalogue);

  /// Finds the cycles through the window's cities. A walk is left open once it has taken more than
  /// `most_steps_outside` steps outside the window, or if it runs into another open walk.
  void find(const Individual& a, const Individual& b, Slice window, int most_steps_outside,
            Random& random);

  /// The edges of all cycles and open walks.
  int edges() const { return starts_.back(); }
  int size() const { return count(gains_); }
  AbCycle operator[](int index) const {
    return {steps_.begin() + starts_[index], steps_.begin() + starts_[index + 1]};
  }
  /// The cost that A saves by replacing its edges in the cycle with those of B.
  Length gain(int index) const { return gains_[index]; }
  /// An open walk lacks its last edge, and its gain is 0.
  bool is_open(int index) const { return steps_[starts_[index + 1] - 1].edge == no_edge_id; }

 private:
  /// The index in `walk_` at which the walk left a city by an edge of A, and of B; or -1.
  using Visits = std::array<Position, 2>;

  int is_free(EdgeId edge, const Individual& other, City city) const;
  void walk_from(City start, const Individual& a, const Individual& b, Slice window,
                 int steps_outside, Random& random);
  void close_cycle(Position from, Position end);
  void leave_open(Position length, City last);

  const EdgeCatalogue& catalogue_;
  std::vector<Visits> visits_;         // By city.
  std::vector<std::uint16_t> walked_;  // By edge: `stamp_`, if this search has walked along it.
  std::uint16_t stamp_ = 0;
  std::vector<CycleStep> walk_;
  std::vector<CycleStep> steps_;     // All cycles, concatenated.
  std::vector<Position> starts_{0};  // Cycle i is `steps_[starts_[i]]` up to `starts_[i + 1]`.
  std::vector<Length> gains_;
};

/// Extends `child` by a closed walk along the cycle, but leaves its gain unchanged. The walk begins
/// at the index `first` and removes that many of the parent's edges, every other one; `closing`
/// leads back to its start. Returns false if an earlier child has changed one of these edges.
bool append_walk(Child& child, const Individual& parent, AbCycle cycle, Position first,
                 int removals, EdgeId closing);

/// The same for the whole cycle. `side` is 0 if the parent is A, and 1 if it is B.
inline bool append_cycle(Child& child, const Individual& parent, AbCycle cycle, int side) {
  return append_walk(child, parent, cycle, side, count(cycle) / 2,
                     side == 0 ? cycle.back().edge : cycle.front().edge);
}

}  // namespace meguri::internal
