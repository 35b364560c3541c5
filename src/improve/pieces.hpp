#pragma once

#include <optional>
#include <span>
#include <vector>

#include "improve/join_paths.hpp"
#include "improve/regions.hpp"
#include "model/search_instance.hpp"
#include "model/tour.hpp"

namespace meguri::internal {

/// Some cities of an instance, and the edges to fix among them, given as indices into `cities`.
struct Excerpt {
  std::vector<City> cities;
  std::vector<Edge> fixed_edges{};
  /// In a directed instance, if not empty: the cities by which each is entered.
  std::vector<City> entrances{};

  /// Returns the excerpt as a search instance, or nothing if the deadline passes while a matrix is
  /// copied.
  std::optional<SearchInstance> to_instance(const SearchInstance& whole,
                                            const Deadline& deadline = Deadline()) const;
};

/// A tour cut into pieces that can be improved independently and in any order.
///
/// A piece is the cities of one region, numbered in tour order. Wherever the tour leaves the region
/// and comes back, a fixed edge stands for the part outside. In a directed tour, that part becomes
/// one with the city that it comes back to, which is then entered where the part is. Nearly all of
/// the work is in `extract` and `accept`, which handle one piece and so can run while other pieces
/// are being searched.
class Pieces {
 public:
  Pieces(const SearchInstance& instance, const Solution& solution,
         const std::vector<RegionId>& region_of, RegionId regions);

  RegionId size() const { return count(pieces_); }
  City cities_in(RegionId piece) const { return pieces_[piece].cities; }

  /// Returns the piece's cities and fixed edges. In the excerpt's numbering, the current tour is 0,
  /// 1, 2, ...
  Excerpt extract(RegionId piece) const;
  /// Records a tour of the piece's excerpt, unless it is longer than the current one. Of several
  /// attempts at one piece the shortest is kept, and ties go to the highest `attempt`, so the
  /// result does not depend on the order of arrival. Returns whether it is kept.
  bool accept(RegionId id, Tour improved, int attempt = 0);
  /// Returns the whole tour with the accepted improvements. It is never longer than the original.
  Solution join() const;

 private:
  /// A visit is a stretch of the tour that stays in one region.
  using VisitId = std::int32_t;

  struct Piece {
    std::vector<VisitId> visits;
    City cities = 0;
    Length gain = 0;
    int attempt = 0;
    // Set by `accept`: the cities in their new order, that order cut into one path per visit, and
    // the old tour's edges that run between different paths.
    // A directed piece has only `improved`, which gives the new successor of each of its cities.
    Tour improved;
    std::vector<GatedPath> paths;
    std::vector<Bridge> bridges;

    /// Notes the result, and returns true, if it is the best so far.
    bool takes(Length new_gain, int new_attempt);
  };

  std::span<const City> cities_of(VisitId visit) const;
  Tour cities_of(const Piece& piece) const;
  void cut_into_paths(Piece& piece, const Tour& cities, Tour order) const;
  Solution join(Slice improved) const;
  Excerpt extract_directed(const Piece& piece) const;
  bool accept_directed(Piece& piece, const Tour& order, int attempt);
  Solution join_directed(Slice improved) const;

  const SearchInstance& instance_;
  Length length_;
  Tour tour_;                           // Rotated to begin at the start of a visit.
  std::vector<Position> visit_starts_;  // Positions in `tour_`, followed by its size.
  std::vector<Piece> pieces_;
};

}  // namespace meguri::internal
