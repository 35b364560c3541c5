#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "evolve/individual.hpp"

namespace meguri::internal {

/// Splits the edges in which two tours differ into AB-cycles, closed walks that take an edge of A
/// and an edge of B by turns. It works outward from a random city only until it has enough, so its
/// cost does not grow with the tours.
class AbCycles {
 public:
  explicit AbCycles(City cities) : junctions_(cities) {}

  /// Finds at least `wanted` cycles, or all that there are.
  void find(const Individual& a, const Individual& b, int wanted, Random& random);

  int size() const { return count(starts_) - 1; }
  /// Cities 0 and 1 are joined in A, 1 and 2 in B, and so on round.
  std::span<const City> operator[](int index) const {
    return {cities_.begin() + starts_[index], cities_.begin() + starts_[index + 1]};
  }

 private:
  struct Junction {
    std::array<Links, 2> unused;  // Of A and of B, filled from the front.
    std::array<Position, 2> visit{-1,
                                  -1};  // Where the walk left this city by an edge of A, and of B.
    std::uint32_t crossing = 0;         // The junction is out of date unless this is `crossing_`.
  };

  Junction& junction(City city);
  City choose_step(const Links& unused, int parent, Random& random) const;
  void walk_from(City start, Random& random);
  void close_cycle(Position from);

  std::vector<Junction> junctions_;
  std::array<const Individual*, 2> parents_{};
  std::uint32_t crossing_ = 0;
  std::vector<City> walk_;
  std::vector<City> cities_;
  std::vector<Position> starts_{0};
};

}  // namespace meguri::internal
