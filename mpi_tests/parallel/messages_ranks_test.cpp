#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include "harness/instances.hpp"
#include "harness/ranks.hpp"
#include "parallel/message.hpp"
#include "parallel/team.hpp"

namespace meguri::internal::test {
namespace {

constexpr std::size_t size_of_chunk = std::size_t{1} << 18;

/// Bytes that repeat with a prime period, so that a chunk in the wrong place shows.
Bytes patterned_bytes(std::size_t size) {
  Bytes bytes(size);
  std::size_t filled = std::min<std::size_t>(size, 127);
  std::iota(bytes.data(), bytes.data() + filled, 0);
  for (; filled < size; filled *= 2)
    std::copy_n(bytes.data(), std::min(filled, size - filled), bytes.data() + filled);
  return bytes;
}

TEST(LargeMessages, ArriveWholeAndInOrder) {
  if (!has_mpi()) GTEST_SKIP() << "Threads do not cut messages into chunks.";
  on_every_rank([] {
    const auto team = Team::world();
    const Rank last = team->size() - 1;
    if (last == master_rank) return;
    // The longest has more chunks than may be under way at once.
    const std::vector sizes{20 * size_of_chunk + 1000, size_of_chunk, std::size_t{0},
                            std::size_t{5}};
    for (const std::size_t size : sizes) {
      if (team->is_master()) team->post(last, std::make_shared<const Bytes>(patterned_bytes(size)));
    }
    std::vector<Arrival> arrivals;
    while (team->backlog(last) > 0 || (team->rank() == last && arrivals.size() < sizes.size())) {
      team->poll(arrivals);
      team->nap(1e-5);
    }
    for (int at = 0; at < count(arrivals); ++at)
      EXPECT_TRUE(*arrivals[at].packet == patterned_bytes(sizes[at])) << at;
  });
}

TEST(Messages, KeepEveryBitOfAnInstance) {
  std::vector<NamedInstance> instances = awkward_instances(60, 1);
  instances.push_back(
      {"extremes", {Metric::rounded, {{-0.0, 0x1p53, 0}, {3, -0x1p52, 0}, {1e300, 0.1, -7}}}});
  for (const auto& [name, instance] : instances) {
    const auto copy = unpack<SearchInstance>(pack(instance));
    ASSERT_EQ(copy.points().size(), instance.points().size()) << name;
    EXPECT_TRUE(std::ranges::equal(std::as_bytes(std::span(copy.points())),
                                   std::as_bytes(std::span(instance.points()))))
        << name;
    EXPECT_TRUE(std::ranges::equal(copy.weights(), instance.weights())) << name;
  }
}

}  // namespace
}  // namespace meguri::internal::test
