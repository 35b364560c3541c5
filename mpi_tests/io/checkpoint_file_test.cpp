#include "io/checkpoint_file.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <tuple>

#include "harness/files.hpp"
#include "io/read/instance.hpp"
#include "meguri/error.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

Checkpoint sample() {
  return {"khat+eax",
          {0, 3, 5, 1, 7, 2, 4, 6},
          {1, 2, 3, {{identity_tour(8), {0, 7, 6, 5, 4, 3, 1, 2}}, 4}}};
}

/// Checkpoints of released versions must stay readable, so never regenerate this fixture.
TEST(CheckpointFile, OpensFormat1) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  const Checkpoint read = read_checkpoint(fixture("clean.format1.ckpt"), problem);
  const Checkpoint expected = sample();
  EXPECT_EQ(read.method, expected.method);
  EXPECT_EQ(read.tour, expected.tour);
  EXPECT_EQ(std::tie(read.resume_point.stage, read.resume_point.rounds, read.resume_point.streams),
            std::tuple(1, 2, 3));
  EXPECT_EQ(read.resume_point.population.tours, expected.resume_point.population.tours);
  EXPECT_EQ(read.resume_point.population.progress, 4);
}

/// Such costs may get other lengths than the version that wrote the fixtures gave them.
TEST(CheckpointFile, OpensFormat1OfHugeCostsAndOfRoads) {
  const Scratch scratch;
  std::string ring = "from,to,cost\n";
  for (int node = 0; node < 2600; ++node)
    ring += std::to_string(node) + "," + std::to_string((node + 1) % 2600) + ",1\n";
  Problem roads = read_instance(scratch.write("ring.csv", ring), {.edges = {.via_paths = true}});
  EXPECT_EQ(read_checkpoint(fixture("ring.format1.ckpt"), roads).tour.size(), 2600);
  roads.name = "another";
  EXPECT_THROW(read_checkpoint(fixture("ring.format1.ckpt"), roads), InputError);
  const Problem huge = read_instance(fixture("matrix_huge.csv"));
  EXPECT_EQ(read_checkpoint(fixture("matrix_huge.format1.ckpt"), huge).tour.size(), 14);
}

TEST(CheckpointFile, KeepsHowFarAPopulationIsThroughItsRound) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  Checkpoint checkpoint = sample();
  checkpoint.resume_point.population.time_used = 0.25;
  checkpoint.resume_point.effort_of_population = 12;
  const Checkpoint read = read_checkpoint(
      Scratch().write("ck", format_checkpoint(InstanceIdentity(problem), checkpoint)), problem);
  EXPECT_EQ(read.resume_point.population.time_used, 0.25);
  EXPECT_EQ(read.resume_point.effort_of_population, 12);
}

TEST(CheckpointFile, RefusesEveryChangedOrMissingByte) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  const std::string good = format_checkpoint(InstanceIdentity(problem), sample());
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
  checkpoint.resume_point.population.tours[1][2] = 8;
  EXPECT_THROW(
      read_checkpoint(
          Scratch().write("ck", format_checkpoint(InstanceIdentity(problem), checkpoint)), problem),
      InputError);
}

}  // namespace
}  // namespace meguri::internal::test
