#pragma once

#include <cstdint>
#include <set>

#include "evolve/island.hpp"
#include "model/packed_tour.hpp"
#include "parallel/group.hpp"
#include "parallel/island_tree.hpp"

namespace meguri::internal {

/// Swaps tours between free islands. One invites another, which answers with some of its tours and
/// gets as many back. So each island keeps its size, and tours go only to a rank that has just
/// spoken. Both breed on meanwhile with the tours that they have left.
class Migration {
 public:
  /// The arguments must outlive this.
  Migration(Group& group, const IslandTree& tree, const TourPacker& packer)
      : group_(group), tree_(tree), packer_(packer) {}

  /// Call after each epoch. Partners lie 1, 2, 4, ... members further on in turn, which mixes the
  /// tours in the fewest steps. While the last partner has not answered, the link or the partner is
  /// too slow for more, and a turn is left out.
  void invite(const Island& island);
  /// Answers the letters that have come. It changes the island's tours.
  void answer(Island& island);
  /// The same for an island that no longer migrates. It tells those that might invite it.
  void decline();

  bool awaits_migrants() const { return invited_ != none || tours_away_ > 0; }
  std::int64_t emigrants() const { return emigrants_; }

 private:
  struct Swap;
  static constexpr int none = -1;

  Swap with_emigrants(Swap swap, Island& island, int tours);

  Group& group_;
  const IslandTree& tree_;
  const TourPacker& packer_;
  int invitations_ = 0;
  int invited_ = none;  // The partner that has yet to answer.
  int turns_left_out_ = 0;
  int tours_away_ = 0;  // The swaps whose repayment is still to come.
  bool has_departed_ = false;
  std::set<int> departed_;
  std::int64_t emigrants_ = 0;
};

}  // namespace meguri::internal
