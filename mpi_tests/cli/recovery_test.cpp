#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>
#include <string>

#include "core/random.hpp"
#include "core/tour.hpp"
#include "io/checkpoint_file.hpp"
#include "io/instance_file.hpp"
#include "support/program.hpp"

namespace meguri::internal::test {
namespace {

class Recovery : public ProgramTest {
 protected:
  /// Starts a solve on three ranks that would run for long. When `ready` succeeds it runs `then`,
  /// in which $! is mpirun, and the file pid.R holds the process of rank R.
  Printed interrupt(const std::string& options, const std::string& ready,
                    const std::string& then) const {
    return shell(
        fmt::format("set -m; rm -f log; {} sh -c 'echo $$ >pid.$OMPI_COMM_WORLD_RANK; exec \"$@\"' "
                    "- {} solve cities.tsp "
                    "-t 5000 -o t {} 2>log &\nuntil {}; do sleep 0.02; done; {}; wait $!",
                    launcher(3), command(0), options, ready, then));
  }

  Problem problem() const { return read_instance(scratch.folder() / "cities.tsp"); }
  Checkpoint saved() const { return read_checkpoint(scratch.folder() / "ck", problem()); }
  Length saved_length() const { return tour_length(problem().instance, saved().tour); }
};

constexpr const char* has_tour = "grep -qs length log";

TEST_F(Recovery, Sigusr1EndsTheSearchCleanly) {
  generate(2000);
  const Printed result = interrupt("", has_tour, "kill -USR1 $!");
  EXPECT_NE(result.out.find("stopped by a signal"), std::string::npos);
  EXPECT_EQ(run("check cities.tsp t").length(), result.length());
}

TEST_F(Recovery, SigtermAndCtrlCLeaveTheTour) {
  generate(2000);
  for (const char* signal : {"TERM", "INT"}) {
    shell("rm -f t");
    interrupt("", has_tour, fmt::format("kill -{} $!", signal));
    EXPECT_GT(run("check cities.tsp t").length(), 0) << signal;
  }
}

TEST_F(Recovery, AKilledRankLosesNothingThatWasSaved) {
  generate(3000);
  Random random(1);
  Length before = std::numeric_limits<Length>::max();
  for (const int rank : {1, 0, 2, 0}) {
    const std::string kill =
        fmt::format("sleep {:.2f}; kill -KILL $(cat pid.{})", 0.6 * random.unit(), rank);
    EXPECT_NE(interrupt("--checkpoint ck --checkpoint-every 0.01",
                        "grep -qs length log && test -e ck", kill)
                  .status,
              0);
    EXPECT_LE(saved_length(), before);
    before = saved_length();
  }
  EXPECT_LE(run("solve cities.tsp -t 0.001 --checkpoint ck", 2).length(), before);
}

TEST_F(Recovery, APopulationGoesOnOnAnyNumberOfRanks) {
  generate(1500);
  for (const char* method : {"eax", "ratsp-ga"}) {
    SCOPED_TRACE(method);
    shell("rm -f ck");
    // A checkpoint of one tour has little over 6,000 bytes.
    interrupt(fmt::format("-m {} --checkpoint ck --checkpoint-every 0.01", method),
              "test $(stat -c %s ck 2>/dev/null || echo 0) -gt 30000 && kill -STOP $(cat pid.0) && "
              "{ test $(stat -c %s ck) -gt 30000 || ! kill -CONT $(cat pid.0); }",
              "kill -KILL $(cat pid.0)");
    const Bookmark bookmark = saved().bookmark;
    const Length before = saved_length();
    ASSERT_GE(bookmark.population.tours.size(), 4U);
    for (const int ranks : {1, 5}) {
      const Printed result =
          shell(fmt::format("cp ck copy; {} solve cities.tsp -m {} --rounds {} --checkpoint copy",
                            command(ranks), method, bookmark.rounds + 1));
      EXPECT_LE(result.length(), before);
      EXPECT_NE(result.err.find(fmt::format("population of {}.", bookmark.population.tours.size())),
                std::string::npos);
    }
  }
}

TEST_F(Recovery, RoundsAndStagesGoOnWhereTheyStopped) {
  generate(2500);
  const Length whole = run("solve cities.tsp -m khat+lk --rounds 4 --slaves 2").length();
  run("solve cities.tsp -m khat+lk --rounds 2 --slaves 2 --checkpoint ck --checkpoint-every 0.001",
      3);
  EXPECT_EQ(saved().bookmark.rounds, 2);
  const Length halfway = saved_length();
  const Length resumed =
      run("solve cities.tsp -m khat+lk --rounds 4 --slaves 2 --checkpoint ck --report r", 2)
          .length();
  EXPECT_LT(resumed, halfway);
  EXPECT_NEAR(static_cast<double>(resumed) / static_cast<double>(whole), 1, 0.005);
  EXPECT_EQ(nlohmann::json::parse(scratch.read("r")).at("stages").size(), 1U);
  EXPECT_EQ(saved().bookmark.rounds, 4);
}

TEST_F(Recovery, SavingDoesNotChangeTheResult) {
  generate(2500);
  const std::string words = "solve cities.tsp -m lk+eax --set lk.piece=300 --rounds 1 --slaves 3";
  EXPECT_EQ(run(words + " --checkpoint ck --checkpoint-every 0.001", 3).length(),
            run(words).length());
}

TEST_F(Recovery, ADamagedOrForeignCheckpointIsRefusedAndLeft) {
  generate(100);
  run("solve cities.tsp --rounds 1 --checkpoint ck");
  run("generate uniform 100 -o other.tsp");
  const std::string good = scratch.read("ck");
  expect_refusal("solve other.tsp --checkpoint ck", "ck: the checkpoint is for another instance",
                 3);
  EXPECT_EQ(scratch.read("ck"), good);
  scratch.write("ck", good.substr(0, 200));
  expect_refusal("solve cities.tsp --checkpoint ck", "ck: the checkpoint is damaged", 3);
  EXPECT_EQ(scratch.read("ck"), good.substr(0, 200));
  expect_refusal("solve cities.tsp --checkpoint other.tsp", "not a meguri checkpoint");
}

}  // namespace
}  // namespace meguri::internal::test
