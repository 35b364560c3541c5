#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "harness/ranks.hpp"
#include "parallel/team.hpp"

namespace meguri::internal::test {
namespace {

constexpr std::size_t size_of_chunk = std::size_t{64} << 20;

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
    // After a message of exactly one chunk, an empty chunk must keep the next message apart.
    const auto sizes = {size_of_chunk + 1000, size_of_chunk, std::size_t{5}};
    for (const std::size_t size : sizes) {
      if (team->is_master()) team->post(last, Channel::migrants, patterned_bytes(size));
    }
    for (const std::size_t size : sizes) {
      if (team->rank() != last) break;
      EXPECT_TRUE(team->receive(master_rank, Channel::migrants) == patterned_bytes(size)) << size;
    }
    team->flush();
  });
}

TEST(LargeMessages, AreBroadcastWhole) {
  if (!has_mpi()) GTEST_SKIP() << "Threads do not cut messages into chunks.";
  on_every_rank([] {
    const auto team = Team::world();
    const Rank root = team->size() - 1;
    const Bytes sent = patterned_bytes(size_of_chunk + 1000);
    Bytes bytes = team->rank() == root ? sent : Bytes();
    team->broadcast(bytes, root);
    EXPECT_TRUE(bytes == sent);
  });
}

}  // namespace
}  // namespace meguri::internal::test
