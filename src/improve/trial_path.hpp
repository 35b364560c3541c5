#pragma once

#include <array>
#include <cstdint>

#include "improve/tour_order.hpp"

namespace meguri::internal {

/// The path that Lin-Kernighan rearranges while it tries a move, stored as a short stack of
/// reversals on top of the unchanged tour. It ranks the ports as `TourOrder` does, but from the
/// open port at the loose end. So of a city's ports, the one with the even rank faces that end.
class TrialPath {
 public:
  static constexpr int max_reversals = 34;

  explicit TrialPath(const TourOrder& order) : order_(order), ports_(2 * order.size()) {}

  /// Begins the path that is left when the edge at this port is removed.
  void open(Port loose_end) {
    const Position rank = order_.rank(loose_end);
    mirror_ = -(rank & 1);
    origin_ = rank ^ mirror_;
    depth_ = 0;
  }

  /// The rank of the city's first port.
  Position rank(City city) const {
    Position rank = (order_.rank(first_port(city)) ^ mirror_) - origin_;
    rank += rank < 0 ? ports_ : 0;
    for (int level = 0; level < depth_; ++level) {
      const auto [first, last] = reversals_[level];
      // A mask of all ones if the port is inside the reversal. A branch would be unpredictable.
      const Position inside = ~((rank - first) | (last - rank)) >> 31;
      rank += inside & (first + last - 2 * rank);
    }
    return rank;
  }

  /// Whether the loose end can be joined to a city with a port of this rank: that is none of the
  /// path's two ends, and not the loose end's neighbour.
  bool can_join(Position rank) const {
    return static_cast<std::uint32_t>(rank - 4) < static_cast<std::uint32_t>(ports_ - 6);
  }

  void reverse(Position first, Position last) { reversals_[depth_++] = {first, last}; }
  void undo_reversals() { depth_ = 0; }

 private:
  struct Reversal {
    Position first;
    Position last;
  };

  const TourOrder& order_;
  Position ports_;
  std::array<Reversal, max_reversals> reversals_{};
  int depth_ = 0;
  Position origin_ = 0;
  Position mirror_ = 0;  // All ones if the path runs against the tour.
};

}  // namespace meguri::internal
