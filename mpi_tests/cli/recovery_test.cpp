#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "harness/program.hpp"
#include "io/checkpoint_file.hpp"
#include "io/read/instance.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

class Recovery : public ProgramTest {
 protected:
  /// Starts a solve on three ranks that would run for long; see `meddle`.
  Printed interrupt(const std::string& options, const std::string& ready,
                    const std::string& then) const {
    return meddle(launcher(3), "solve cities.tsp -t 5000 -o t " + options, ready, then);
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

TEST_F(Recovery, SigtermAndCtrlCLeaveTheTourAndItsCheckpoint) {
  generate(2000);
  for (const char* signal : {"TERM", "INT"}) {
    shell("rm -f t ck");
    interrupt("--checkpoint ck", has_tour, fmt::format("kill -{} $!", signal));
    // Both are saved at once. The launcher may then end the ranks between the last checkpoint and
    // the last tour, which are shorter if an island has gained meanwhile.
    EXPECT_LE(saved_length(), run("check cities.tsp t").length()) << signal;
  }
}

TEST_F(Recovery, ASignalEndsARunWhoseSlaveHangs) {
  generate(2000);
  const Printed result =
      interrupt("-m khat+ratsp-ga --rounds 9 --set ratsp-ga.cross_wait=40000000", has_tour,
                "sleep 0.3; kill -STOP $(cat pid.1); kill -USR1 $(cat pid.0)");
  EXPECT_NE(result.out.find("stopped by a signal"), std::string::npos);
  EXPECT_EQ(run("check cities.tsp t").length(), result.length());
}

TEST_F(Recovery, FilesOfFormat1GoOnWithTheirPopulations) {
  const std::string cities = shell_word(fixture("towns200.tsp"));
  const Problem towns = read_instance(fixture("towns200.tsp"));
  for (const auto& [method, tours] : {std::pair("auto", 50), std::pair("ratsp-ga", 5)}) {
    const auto path = fixture(fmt::format("towns200.{}.format1.ckpt", method));
    const Printed result =
        shell(fmt::format("cp {} ck; {} solve {} -m {} --rounds 3 --checkpoint ck",
                          shell_word(path), command(3), cities, method));
    EXPECT_LE(result.length(), tour_length(towns.instance, read_checkpoint(path, towns).tour));
    EXPECT_NE(result.err.find(fmt::format("population of {}.", tours)), std::string::npos)
        << result.err;
  }
  EXPECT_EQ(run("plot " + shell_word(fixture("towns200.format1.json")) + " -o trace.svg").status,
            0);
  EXPECT_TRUE(scratch.read("trace.svg").ends_with("</svg>\n"));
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
    interrupt(fmt::format("-m {} --slaves 5 --checkpoint ck --checkpoint-every 0.01", method),
              "test $(stat -c %s ck 2>/dev/null || echo 0) -gt 30000 && kill -STOP $(cat pid.0) && "
              "{ test $(stat -c %s ck) -gt 30000 || ! kill -CONT $(cat pid.0); }",
              "kill -KILL $(cat pid.0)");
    const ResumePoint resume_point = saved().resume_point;
    const Length before = saved_length();
    ASSERT_GE(resume_point.population.tours.size(), 4U);
    for (const int ranks : {1, 5}) {
      const Printed result =
          shell(fmt::format("cp ck copy; {} solve cities.tsp -m {} --rounds {} --checkpoint copy",
                            command(ranks), method, resume_point.rounds + 1));
      EXPECT_LE(result.length(), before);
      EXPECT_NE(
          result.err.find(fmt::format("population of {}.", resume_point.population.tours.size())),
          std::string::npos);
    }
  }
}

TEST_F(Recovery, PiecesGoOnWithTheirPopulationsOnAnyNumberOfRanks) {
  // Every tenth city is doubled, and the goal is a path, so the search renumbers the cities.
  std::string cities = "x,y\n";
  Random random(2);
  for (int city = 0; city < 3000; ++city) {
    const std::string row = fmt::format("{},{}\n", random.below(100'000), random.below(100'000));
    cities += city % 10 == 0 ? row + row : row;
  }
  scratch.write("cities.csv", cities);
  const std::string words =
      "solve cities.csv --start 1 --end 7 -m eax --set eax.piece=700 --set plan.round_growth=1000 "
      "--checkpoint ck --checkpoint-every 0.02 -o t.csv";
  const Problem problem = read_instance(scratch.folder() / "cities.csv");
  const auto saved_round = [&] {
    return read_checkpoint(scratch.folder() / "ck", problem,
                           {.start = 0, .is_open = true, .end = 6})
        .resume_point.round.value();
  };
  const std::string has_tours = "test $(stat -c %s ck 2>/dev/null || echo 0) -gt 36000";
  Amount before =
      meddle(launcher(3), words + " -t 20", has_tours, "kill -USR1 $(cat pid.0)").amount();
  const SavedRound first = saved_round();
  EXPECT_TRUE(std::ranges::any_of(first.populations,
                                  [](const PackedIslands& saved) { return !saved.tours.empty(); }));
  for (const int ranks : {1, 7}) {
    const Amount length =
        meddle(launcher(ranks), words + " -t 20", has_tour, "sleep 0.2; kill -USR1 $(cat pid.0)")
            .amount();
    EXPECT_LE(length, std::exchange(before, length));
    const SavedRound later = saved_round();
    ASSERT_EQ(later.tour, first.tour);
    for (int piece = 0; piece < count(first.pieces); ++piece) {
      if (later.pieces[piece].is_done) continue;  // It has no more use for its population.
      EXPECT_GE(later.populations[piece].tours.size(), first.populations[piece].tours.size());
      EXPECT_GE(later.populations[piece].progress, first.populations[piece].progress);
    }
  }
  const Amount length = run(words + " -t 1", 2).amount();
  EXPECT_LE(length, before);
  EXPECT_EQ(run("check cities.csv t.csv --start 1 --end 7").amount(), length);
}

TEST_F(Recovery, TheReportIsRewrittenWithEachCheckpoint) {
  generate(2000);
  interrupt("--checkpoint ck --checkpoint-every 0.01 --report r.json", "test -e r.json",
            "cp r.json early.json; kill -USR1 $(cat pid.0)");
  const auto early = nlohmann::json::parse(scratch.read("early.json"));
  EXPECT_EQ(early.at("stopped_by"), "running");
  EXPECT_EQ(early.at("per_rank").size(), 3U);
  EXPECT_EQ(nlohmann::json::parse(scratch.read("r.json")).at("stopped_by"), "signal");
  EXPECT_EQ(run("plot early.json --ranks -o ranks.svg").status, 0);
  EXPECT_TRUE(scratch.read("ranks.svg").ends_with("</svg>\n"));
  expect_refusal("plot --ranks " + shell_word(fixture("towns200.format1.json")), "no timeline");
}

TEST_F(Recovery, ASecondRunMayNotWriteTheSameFiles) {
  generate(500);
  const Printed first = interrupt(
      "--checkpoint ck --report r.json", has_tour,
      fmt::format("ln -s t link; for words in '-o link' '--checkpoint ck' '--report r.json'; do "
                  "{} solve cities.tsp --rounds 1 $words 2>>refusals; echo $? >>statuses; done; "
                  "kill -USR1 $(cat pid.0)",
                  command(0)));
  EXPECT_EQ(scratch.read("statuses"), "2\n2\n2\n");
  EXPECT_NE(scratch.read("refusals").find("ck: another run is writing it"), std::string::npos);
  EXPECT_EQ(run("check cities.tsp t").length(), first.length());
  EXPECT_EQ(shell("ls -A | grep -c lock").out, "0\n");
}

TEST_F(Recovery, APopulationGoesOnOnMoreIslandsThanItHasTours) {
  const Printed result =
      shell(fmt::format("cp {} ck; {} solve {} --rounds 3 --slaves 64 --checkpoint ck",
                        shell_word(fixture("towns200.auto.format1.ckpt")), command(2),
                        shell_word(fixture("towns200.tsp"))));
  EXPECT_GT(result.length(), 0);
}

TEST_F(Recovery, RoundsAndStagesGoOnWhereTheyStopped) {
  generate(2500);
  const Length whole = run("solve cities.tsp -m khat+lk --rounds 4 --slaves 2").length();
  run("solve cities.tsp -m khat+lk --rounds 2 --slaves 2 --checkpoint ck --checkpoint-every 0.001",
      3);
  EXPECT_EQ(saved().resume_point.rounds, 2);
  const Length halfway = saved_length();
  const Length resumed =
      run("solve cities.tsp -m khat+lk --rounds 4 --slaves 2 --checkpoint ck --report r", 2)
          .length();
  EXPECT_LT(resumed, halfway);
  EXPECT_NEAR(static_cast<double>(resumed) / static_cast<double>(whole), 1, 0.005);
  EXPECT_EQ(nlohmann::json::parse(scratch.read("r")).at("stages").size(), 1U);
  EXPECT_EQ(saved().resume_point.rounds, 4);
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
