#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "harness/program.hpp"

namespace meguri::internal::test {
namespace {

using Solve = ProgramTest;

TEST_F(Solve, WritesATourThatCheckAccepts) {
  const std::string example = shell_word(project_file("examples/towns.tsp"));
  const Printed solved = run("solve " + example + " --rounds 1 -o best.tour", 3);
  EXPECT_EQ(run("check " + example + " best.tour").length(), solved.length());
  EXPECT_EQ(solved.err.find("Solving"), solved.err.rfind("Solving"));
}

TEST_F(Solve, GivesTheSameTourOnAnyNumberOfRanks) {
  for (const auto& [cities, method] : std::vector<std::pair<City, std::string>>{
           {600, "auto"},
           {3100, "khat+lk+eax --set eax.piece=1000 --set eax.population=5"},
           {40, "lk"},
           {700, "khat+ratsp-ga"},
           {30, "ratsp-ga --set ratsp-ga.cross_wait=500"}}) {
    generate(cities);
    std::string first;
    for (const int ranks : {1, 2, 3, 5}) {
      ASSERT_EQ(
          run(fmt::format("solve cities.tsp -m {} --rounds 2 --slaves 3 --seed 9 -o t", method),
              ranks)
              .status,
          0);
      if (ranks == 1) first = scratch.read("t");
      EXPECT_EQ(scratch.read("t"), first) << method << " on " << ranks;
    }
  }
}

TEST_F(Solve, TakesDegenerateInstancesOnMoreRanksThanCities) {
  for (const auto& [name, length] :
       std::vector<std::pair<std::string, Length>>{{"one_city", 0},
                                                   {"two_cities", 206},
                                                   {"three_cities", 232},
                                                   {"duplicates", 333},
                                                   {"one_spot", 0},
                                                   {"line", 200},
                                                   {"ids_from_zero", 333},
                                                   {"far_apart", 333'696'616'094}}) {
    const std::string file = shell_word(fixture(name + ".tsp"));
    EXPECT_EQ(run("solve " + file + " -o t", 5).length(), length) << name;
    EXPECT_EQ(run("check " + file + " t").length(), length) << name;
  }
}

TEST_F(Solve, RepeatedRoundsBreedWhereTheirToursDisagree) {
  generate(1000);
  for (const auto& [ranks, goal] : {std::pair(1, ""), {3, "--start 1 --end 7"}, {2, "--open"}}) {
    Printed solved;
    const auto has_disputed = [&] { return shell("grep -q dispute r.json").status == 0; };
    // A busy machine needs longer to come to a second full round.
    for (const double limit : {0.5, 2.0, 8.0, 32.0}) {
      solved = run(fmt::format("solve cities.tsp {} -t {} -o t --report r.json --set "
                               "plan.fewest_cities_for_more_growth=0 --set "
                               "plan.most_descents_if_large=15",
                               goal, limit),
                   ranks);
      if (has_disputed()) break;
    }
    EXPECT_TRUE(has_disputed()) << goal;
    EXPECT_EQ(run(fmt::format("check cities.tsp t {}", goal)).length(), solved.length()) << goal;
  }
}

TEST_F(Solve, ReportsTheExchangesOfIslands) {
  generate(600);
  run("solve cities.tsp -m khat+ratsp-ga+auto --rounds 2 --report r.json", 3);
  const auto stages = nlohmann::json::parse(scratch.read("r.json")).at("stages");
  EXPECT_FALSE(stages.at(0).contains("crossings"));
  for (const int stage : {1, 2}) {
    EXPECT_GT(stages.at(stage).at("crossings"), 0);
    EXPECT_GT(stages.at(stage).at("migrations"), 0);
  }
}

TEST_F(Solve, ADryRunPrintsThePlanAndWritesNothing) {
  generate(3000);
  const Printed result =
      run("solve cities.tsp -t 604800 --slaves 1024 --dry-run -o t --checkpoint ck --report r");
  EXPECT_EQ(result.status, 0);
  for (const char* words : {"auto on 1024 ranks", " 1024 ", "MiB on the master"})
    EXPECT_NE(result.out.find(words), std::string::npos) << result.out;
  EXPECT_EQ(shell("ls").out, "cities.tsp\n");
  EXPECT_NE(run("solve cities.tsp --rounds 9 --dry-run").out.find("There are more rounds"),
            std::string::npos);
  EXPECT_NE(run("solve cities.tsp --dry-run --salesmen 2", 3).out.find("on 3 ranks"),
            std::string::npos);
  expect_refusal("solve cities.tsp --dry-run -m lk --salesmen 2", "cannot plan for several", 2);
}

TEST_F(Solve, ADryRunPromisesAnExactTourOnlyIfTheRunEndsAtOnce) {
  for (const City cities : {12, 13, 14}) {
    generate(cities);
    for (const std::string goal : {"", " --open", " --end 2"}) {
      const std::string solve = "solve cities.tsp -t 60 --rounds 1" + goal;
      EXPECT_EQ(run(solve + " --dry-run").out.find("exactly") != std::string::npos,
                run(solve).out.find("all rounds done") == std::string::npos)
          << cities << goal;
    }
  }
}

TEST_F(Solve, ReportsTheRun) {
  generate(500);
  const Length length =
      run("solve cities.tsp -m khat+lk --rounds 2 --slaves 3 --seed 4 --report r.json", 2).length();
  const auto report = nlohmann::json::parse(scratch.read("r.json"));
  const nlohmann::json expected{
      {"format", 1}, {"cities", 500}, {"method", "khat+lk"}, {"seed", 4},
      {"ranks", 2},  {"slaves", 3},   {"length", length},    {"stopped_by", "rounds"}};
  for (const auto& [key, value] : expected.items()) EXPECT_EQ(report.at(key), value) << key;
  EXPECT_EQ(report.at("stages").at(1).at("name"), "lk");
  EXPECT_EQ(report.at("trace").back().at("length"), length);
  EXPECT_GT(report.at("per_rank").at(1).at("peak_memory_bytes"), 0);
}

TEST_F(Solve, SaysWhatItPicksAndThatNothingIsSaved) {
  generate(30);
  const Printed result = run("solve cities.tsp");
  EXPECT_NE(result.err.find("No limit given"), std::string::npos);
  EXPECT_NE(result.err.find("will not be saved"), std::string::npos);
  EXPECT_EQ(run("solve cities.tsp -q").err, "");
}

TEST_F(Solve, WorksInAPipe) {
  generate(50);
  const Printed result = shell(
      fmt::format("{0} solve - --rounds 1 -o - <cities.tsp | {0} check cities.tsp -", command(0)));
  EXPECT_EQ(result.length(), run("solve cities.tsp --rounds 1").length());
}

TEST_F(Solve, TakesOptionsFromAFileBeneathItsOwn) {
  generate(200);
  scratch.write("run.conf",
                "# A comment\r\nmethod = lk\r\nrounds = 1 # Another\r\nseed = 5\r\nset = "
                "lk.depth=2\r\noutput = \"my tour\"\r\nquiet\r\n");
  const Printed result = run("solve cities.tsp --config run.conf --seed 6");
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(scratch.read("my tour"),
            run("solve cities.tsp -m lk --rounds 1 --seed 6 --set lk.depth=2 -o -").out);
}

}  // namespace
}  // namespace meguri::internal::test
