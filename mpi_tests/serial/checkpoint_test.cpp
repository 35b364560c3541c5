#include <gtest/gtest.h>

#include <string>
#include <tuple>

#include "core/tour.hpp"
#include "io/checkpoint_file.hpp"
#include "io/instance_file.hpp"
#include "meguri/error.hpp"
#include "support/files.hpp"
#include "support/instances.hpp"

namespace meguri::internal::test {
namespace {

Checkpoint sample() {
  return {"khat+eax",
          {0, 3, 5, 1, 7, 2, 4, 6},
          {1, 2, 3, {{identity_tour(8), {0, 7, 6, 5, 4, 3, 1, 2}}, 4}}};
}

/// Released checkpoints must open for ever: never write this file anew.
TEST(CheckpointFile, OpensFormat1) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  const Checkpoint read = read_checkpoint(fixture("clean.format1.ckpt"), problem);
  const Checkpoint expected = sample();
  EXPECT_EQ(read.method, expected.method);
  EXPECT_EQ(read.tour, expected.tour);
  EXPECT_EQ(std::tie(read.bookmark.stage, read.bookmark.rounds, read.bookmark.streams),
            std::tuple(1, 2, 3));
  EXPECT_EQ(read.bookmark.population.tours, expected.bookmark.population.tours);
  EXPECT_EQ(read.bookmark.population.progress, 4);
}

TEST(CheckpointFile, RefusesEveryChangedOrMissingByte) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  const std::string good = format_checkpoint(InstanceMark(problem), sample());
  const Scratch scratch;
  EXPECT_EQ(read_checkpoint(scratch.write("ck", good), problem).tour, sample().tour);
  for (std::size_t at = 0; at < good.size(); ++at) {
    std::string changed = good;
    changed[at] ^= 0x10;
    EXPECT_THROW(read_checkpoint(scratch.write("ck", changed), problem), InputError) << at;
    EXPECT_THROW(read_checkpoint(scratch.write("ck", good.substr(0, at)), problem), InputError)
        << at;
  }
}

TEST(CheckpointFile, RefusesABrokenTourUnderAGoodChecksum) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  Checkpoint checkpoint = sample();
  checkpoint.bookmark.population.tours[1][2] = 8;
  EXPECT_THROW(
      read_checkpoint(Scratch().write("ck", format_checkpoint(InstanceMark(problem), checkpoint)),
                      problem),
      InputError);
}

}  // namespace
}  // namespace meguri::internal::test
