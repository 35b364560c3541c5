#pragma once

#include <span>
#include <vector>

#include "core/instance.hpp"
#include "core/tour.hpp"
#include "improve/regions.hpp"

namespace meguri::internal {

/// A tour cut into pieces that can be improved independently and in any order.
///
/// A piece is the cities of one region, numbered in tour order. Wherever the tour leaves the region
/// and comes back, a fixed edge stands in for the way between.
class Pieces {
 public:
  Pieces(const Instance& instance, const Solution& solution, const std::vector<RegionId>& region_of,
         RegionId regions);

  RegionId size() const { return count(gains_); }
  City cities_in(RegionId piece) const { return count(cities_of(piece)); }

  /// The piece as an instance; its present tour is 0, 1, 2, ...
  Instance extract(RegionId piece) const;
  /// Takes a tour of the piece's instance unless it is longer. Of several attempts at one piece the
  /// shortest counts, and of equally short ones the highest, in whatever order they come.
  void accept(RegionId piece, const Tour& improved, int attempt = 0);
  /// The whole tour with the improvements; never longer than before.
  Solution join() const;

 private:
  std::span<const City> cities_of(RegionId piece) const {
    return {cities_.begin() + starts_[piece], cities_.begin() + starts_[piece + 1]};
  }

  const Instance& instance_;
  const Solution& solution_;
  std::vector<City> cities_;  // Piece by piece.
  std::vector<Position> starts_;
  std::vector<Links> old_links_;
  std::vector<Links> links_;
  std::vector<Length> gains_;
  std::vector<int> attempts_;
};

}  // namespace meguri::internal
