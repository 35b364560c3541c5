#pragma once

#include <optional>
#include <vector>

#include "model/search_instance.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// If much of a tour of many cities without points is on a few long edges: those, in its order.
/// Greedy tours choose such edges badly, and local search hardly mends that.
std::vector<Edge> legs_between_towns(const SearchInstance& instance, const Tour& tour);

/// An instance whose cities come in blocks, such as stops at nearly one address, like jobs or parts
/// of towns, seen as a small matrix with one city for each block.
///
/// Where the way through a third block is a shortcut between two others, the small matrix has that
/// way's length. A tour that takes it borrows one of the third block's cities.
class Blocks {
 public:
  /// Returns nothing unless many edges of the tour, which should be a good one, are far shorter
  /// than the rest. Looking for shortcuts ends at the deadline.
  static std::optional<Blocks> find(const SearchInstance& matrix, const Tour& tour,
                                    const Deadline& deadline);

  const SearchInstance& instance() const { return instance_; }
  /// How much of that tour's length is within blocks, beyond what its shortest edges cost.
  double inner_part() const { return inner_part_; }
  /// Makes a tour of all cities from one of the blocks.
  Tour expand(const Tour& order) const;

 private:
  using Block = City;

  bool gather(const SearchInstance& matrix, const Tour& tour, Length radius,
              const Deadline& deadline);
  bool are_alike(const SearchInstance& matrix, Length floor) const;
  void select(const SearchInstance& matrix);
  void find_shortcuts(Length within_block, const Deadline& deadline);

  std::vector<std::vector<City>> members_;  // In the order of that tour.
  std::vector<bool> is_special_;            // By city: whether it must be a block by itself.
  SearchInstance instance_;
  /// For each pair, the first block on the way from one to the other. Empty if no way has any.
  std::vector<Block> next_;
  double inner_part_ = 0;
};

}  // namespace meguri::internal
