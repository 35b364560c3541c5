#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "model/packed_tour.hpp"
#include "model/tour.hpp"
#include "model/weights.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

TEST(PackedTours, ComeBackAsTheyWereAndAreShortIfSimilar) {
  Random random(1);
  for (const City cities : {1, 2, 3, 10, 5000}) {
    Tour reference = identity_tour(cities);
    random.shuffle(reference);
    reference.insert(reference.begin() + random.below(cities), 2, reference[0]);  // A depot.
    const TourPacker packer(reference);
    Tour tour = reference;
    for (int moves = 1; moves <= 20; ++moves) {
      const Position first = random.below(count(tour));
      std::reverse(tour.begin() + first, tour.begin() + first + random.below(count(tour) - first));
      EXPECT_EQ(packer.unpack(packer.pack(tour)), tour);
      EXPECT_LE(count(packer.pack(tour)), 30 + 8 * moves);
    }
    random.shuffle(tour);
    EXPECT_EQ(packer.unpack(packer.pack(tour)), tour);
  }
}

TEST(PackedTours, AnyBytesAreRefusedOrATour) {
  Random random(2);
  Tour order = identity_tour(12);
  random.shuffle(order);
  EXPECT_EQ(checked_order(pack_order(order), 12), order);
  EXPECT_FALSE(checked_order(pack_order(order), 13));
  for (int trial = 0; trial < 5000; ++trial) {
    PackedTour bytes = pack_order(order);
    bytes[random.below(count(bytes))] = static_cast<char>(random.below(256));
    if (random.coin()) bytes.resize(random.below(count(bytes)));
    if (const std::optional<Tour> read = checked_order(bytes, 12)) {
      EXPECT_TRUE(std::ranges::is_permutation(*read, order));
    }
  }
}

TEST(Weights, StayTheSameWhenSharedAndOutliveTheirKeeper) {
  for (const std::size_t size : {1, 511, 513, 3'000'000}) {
    std::vector<Length> values(size);
    std::iota(values.begin(), values.end(), -5);
    std::optional<Weights> mapped;
    {
      const Weights kept(values);
      WeightsAddress address = kept.share().value();
      EXPECT_TRUE(std::ranges::equal(kept.values(), values));
      mapped = Weights::map(address, size);
      address.name[10] ^= 1;
      EXPECT_FALSE(Weights::map(address, size));
    }
    EXPECT_TRUE(std::ranges::equal(mapped.value().values(), values));
  }
}

}  // namespace
}  // namespace meguri::internal::test
