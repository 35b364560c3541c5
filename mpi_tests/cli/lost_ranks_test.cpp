// Real ranks are stopped or killed at random moments, in every kind of problem.

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "harness/program.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

class LostRanks : public ProgramTest {
 protected:
  struct Job {
    std::string problem;
    std::string options{};
  };

  void SetUp() override {
    generate(3000);
    constexpr int cities = 500;
    std::string symmetric;
    std::string directed;
    for (int from = 0; from < cities; ++from) {
      for (int to = 0; to < cities; ++to) {
        const auto cost = [](int a, int b) {
          return a == b ? 0 : 1 + Random(static_cast<Seed>(a) * cities + b).below(1000);
        };
        const char end = to + 1 < cities ? ',' : '\n';
        symmetric += fmt::format("{}{}", cost(from, to) + cost(to, from), end);
        directed += fmt::format("{}{}", cost(from, to) + cost(to, from) + cost(from, to) / 20, end);
      }
    }
    scratch.write("symmetric.csv", symmetric);
    scratch.write("directed.csv", directed);
    std::string roads = "from,to,cost\n";
    for (int from = 0; from < cities; ++from) {
      for (const int step : {1, 2, 7, 30})
        roads += fmt::format("p{},p{},{}\n", from, (from + step) % cities, 1 + random_.below(1000));
    }
    scratch.write("roads.csv", roads);
  }

  static std::vector<Job> jobs() {
    return {{"cities.tsp"},
            {"cities.tsp --open", "--set plan.largest_piece=700 --checkpoint ck"},
            {"cities.tsp", "-m khat+ratsp-ga --bound"},
            {"cities.tsp --salesmen 3"},
            {"symmetric.csv"},
            {"directed.csv"},
            {"roads.csv"}};
  }

  /// Sends a random slave of three ranks that signal, and expects every output all the same.
  void expect_to_survive(const std::string& launcher, const std::string& signal) {
    for (const auto& [problem, options] : jobs()) {
      const int rank = 1 + random_.below(2);
      const std::string blow =
          fmt::format("sleep {:.2f}; kill -{} $(cat pid.{})", 0.3 * random_.unit(), signal, rank);
      SCOPED_TRACE(fmt::format("{} {}: {}", problem, options, blow));
      const Printed result = meddle(
          launcher, fmt::format("solve {} {} -t 1000 -o t --report r.json", problem, options),
          "grep -qs Solving log",
          blow +
              "; until grep -q 'No answer' log || ! kill -0 $!; do sleep 0.05; done; "
              "kill -USR1 $(cat pid.0)");
      const std::string log = scratch.read("log");
      EXPECT_EQ(run(fmt::format("check {} t", problem)).amount(), result.amount()) << log;
      EXPECT_NE(log.find(fmt::format("warning: rank {} on ", rank)), std::string::npos) << log;
      const auto ranks = nlohmann::json::parse(scratch.read("r.json")).at("per_rank");
      EXPECT_TRUE(ranks.at(rank).value("lost", false));
    }
  }

 private:
  Random random_{1};
};

TEST_F(LostRanks, TheOthersGoOnWhenASlaveHangs) { expect_to_survive(launcher(3), "STOP"); }

TEST_F(LostRanks, TheOthersGoOnWhenASlaveDiesUnderFaultTolerance) {
  const std::string tolerant = launcher(3) + " --with-ft ulfm";
  if (!is_open_mpi() || shell(tolerant + " true").status != 0)
    GTEST_SKIP() << "only Open MPI 5 has fault tolerance";
  expect_to_survive(tolerant, "KILL");
}

TEST_F(LostRanks, TheTimeLimitEndsARunWhoseSlaveHangs) {
  const Printed result = meddle(launcher(3), "solve cities.tsp -t 2 -o t", "grep -qs Solving log",
                                "kill -STOP $(cat pid.1)");
  EXPECT_NE(result.out.find("stopped at the time limit"), std::string::npos) << result.out;
  EXPECT_EQ(run("check cities.tsp t").length(), result.length());
}

TEST_F(LostRanks, AScalingRowThatLacksARankIsLeftOut) {
  const Printed result =
      meddle(launcher(3), "scale cities.tsp -t 1 --repeats 1 --slaves 1,3 -o s.csv",
             "grep -qs 'with 3 ranks' log", "kill -STOP $(cat pid.2)");
  EXPECT_NE(result.status, 0);
  EXPECT_NE(scratch.read("log").find("no rows from 3 slaves on"), std::string::npos);
  EXPECT_EQ(shell("wc -l <s.csv").out, "2\n");
}

TEST_F(LostRanks, ANodeGetsItsMatrixThoughItsFirstRankHangs) {
  if (!is_open_mpi() || shell("unshare -u hostname other").status != 0)
    GTEST_SKIP() << "the ranks cannot be given host names of their own";
  // Ranks 1 to 3 seem to share a second node. The master waits at the pipe until one has stopped.
  const std::string on_two_nodes =
      launcher(4) + " unshare -u sh -c 'hostname n$((OMPI_COMM_WORLD_RANK > 0)); exec \"$@\"' -";
  shell("mkfifo pipe.csv");
  const Printed result =
      meddle(on_two_nodes, "solve pipe.csv -t 1000 -o t --report r.json", "true",
             "exec 3>pipe.csv; kill -STOP $(cat pid.1); cat directed.csv >&3; exec 3>&-; "
             "until grep -q 'round 1' log || ! kill -0 $!; do sleep 0.05; done; "
             "sleep 1; kill -USR1 $(cat pid.0)");
  EXPECT_EQ(run("check directed.csv t").amount(), result.amount());
  const auto report = nlohmann::json::parse(scratch.read("r.json"));
  for (const int rank : {2, 3}) {
    double computing = 0;
    for (const auto& period : report.at("timeline"))
      computing += period.at("round") > 0 ? period.at("computing").at(rank).get<double>() : 0;
    EXPECT_GT(computing, 0.01) << rank;
  }
}

TEST_F(LostRanks, AWeightedShareGoesToAnotherRank) {
  // If khat waited for the stopped slave, lk would get no time and the tour would stay longer. The
  // run takes all its time, since the launcher would wait for a slave that is stopped as it exits.
  const Length refined = run("solve cities.tsp -m khat --slaves 3").length();
  const Printed result = meddle(launcher(3), "solve cities.tsp -m khat+lk --speeds measure -t 4",
                                "test -s pid.2 && grep -qs Solving log", "kill -STOP $(cat pid.1)");
  EXPECT_LE(result.length(), refined);
}

TEST_F(LostRanks, ASlaveThatWakesIsTakenBack) {
  const Printed result =
      meddle(launcher(3), "solve cities.tsp -t 1000 -o t", "grep -qs length log",
             "kill -STOP $(cat pid.2); until grep -q 'No answer' log; do sleep 0.05; done; "
             "kill -CONT $(cat pid.2); until grep -q 'answer again' log; do sleep 0.05; done; "
             "kill -USR1 $(cat pid.0)");
  EXPECT_EQ(run("check cities.tsp t").length(), result.length());
  EXPECT_EQ(scratch.read("log").find("warning: rank"), std::string::npos);
}

TEST_F(LostRanks, CountedRoundsGiveTheSameTourWithoutASlave) {
  const std::string words = "solve cities.tsp -m khat+ratsp-ga --rounds 25 --slaves 3 -o ";
  run(words + "unbroken", 2);
  const Printed result = meddle(launcher(3), words + "broken", "grep -qs ratsp-ga..*length log",
                                "kill -STOP $(cat pid.1)");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(scratch.read("broken"), scratch.read("unbroken"));
}

}  // namespace
}  // namespace meguri::internal::test
