#pragma once

#include <optional>
#include <vector>

#include "model/types.hpp"
#include "support/varint.hpp"

namespace meguri::internal {

/// A tour written as stretches of another, its reference. Good tours share most of their edges, so
/// this takes about half a byte for each city, in place of four.
using PackedTour = Bytes;

/// Packs a tour whose reference is 0, 1, 2, ... Each stretch is two numbers: how far its first city
/// is from the last city before it, and how many more cities it has, negative if they descend.
PackedTour pack_order(const Tour& order);
Tour unpack_order(const PackedTour& packed);
/// For bytes from a file: nothing unless they hold each city below `cities` once.
std::optional<Tour> checked_order(const PackedTour& packed, City cities);

/// Packs tours against one that the sender and the receiver both hold. A depot may be repeated.
class TourPacker {
 public:
  /// The reference must outlive this. An empty one stands for 0, 1, 2, ...
  explicit TourPacker(const Tour& reference);

  PackedTour pack(const Tour& tour) const;
  Tour unpack(const PackedTour& packed) const;

 private:
  const Tour& reference_;
  std::vector<Position> positions_;
};

}  // namespace meguri::internal
