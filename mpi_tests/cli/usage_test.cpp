#include <fmt/format.h>

#include <string>

#include "harness/program.hpp"
#include "solve/stage.hpp"

namespace meguri::internal::test {
namespace {

using Usage = ProgramTest;

TEST_F(Usage, ABrokenFileGivesOneMessageOnAnyNumberOfRanks) {
  for (const int ranks : {0, 1, 3}) {
    expect_refusal("solve " + shell_word(fixture("bad_nan.tsp")), "bad_nan.tsp: line 9", ranks);
    expect_refusal("solve missing.tsp", "missing.tsp", ranks);
    expect_refusal("solve missing.tsp --seeed 1", "'--seed'", ranks);
  }
}

TEST_F(Usage, MistakesAreNamed) {
  generate(20);
  scratch.write("bad.conf", "seed = 1\ntime-limit = soon\n");
  scratch.write("matrix.tsp",
                "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n");
  expect_refusal("slove cities.tsp", "'solve'");
  expect_refusal("solve", "FILE is missing");
  expect_refusal("solve cities.tsp more.tsp", "too many");
  expect_refusal("solve cities.tsp -m kaht+lk", "'khat'");
  expect_refusal("solve cities.tsp -m lk --set lk.dept=3", "'depth'");
  expect_refusal("solve cities.tsp -m lk --set lk.depth=0", "from 1 to 32");
  expect_refusal("solve cities.tsp --set lk.depth=3", "no stage lk");
  expect_refusal("solve cities.tsp -t -1", "--time-limit");
  expect_refusal("solve cities.tsp --slaves 0", "--slaves");
  expect_refusal("solve cities.tsp --config bad.conf", "bad.conf: line 2");
  expect_refusal("solve matrix.tsp -m khat", "needs coordinates");
  expect_refusal("generate square 5", "uniform, clustered, cube or stars");
}

TEST_F(Usage, GeneratedCitiesInSpaceAreReadAsSuch) {
  for (const std::string kind : {"cube", "stars"}) {
    ASSERT_EQ(run("generate " + kind + " 200 -o space.tsp").status, 0);
    const Printed solved = run("solve space.tsp --rounds 1 -o space.tour");
    EXPECT_NE(solved.out.find("EUC_3D"), std::string::npos);
    EXPECT_EQ(run("check space.tsp space.tour").length(), solved.length());
  }
}

TEST_F(Usage, OutputsAreCheckedBeforeTheSearchAndNothingIsLost) {
  generate(20);
  const std::string instance = scratch.read("cities.tsp");
  scratch.write("old.tour", "precious");
  expect_refusal("solve cities.tsp -t 500 -o nowhere/t", "nowhere/t");
  expect_refusal("solve cities.tsp -t 500 -o old.tour --report .", "folder");
  expect_refusal("solve cities.tsp -t 500 -o ./cities.tsp", "overwrite the instance");
  expect_refusal("solve cities.tsp -t 500 -o old.tour --report old.tour",
                 "overwrite the file of --output");
  EXPECT_EQ(scratch.read("cities.tsp"), instance);
  EXPECT_EQ(scratch.read("old.tour"), "precious");
}

TEST_F(Usage, AFileThatCannotBeWrittenWholeKeepsItsOldContent) {
  scratch.write("old.tsp", "precious");
  const Printed result = shell("ulimit -f 1; " + command(0) + " generate uniform 1000 -o old.tsp");
  EXPECT_EQ(result.status, 1);
  EXPECT_NE(result.err.find("old.tsp"), std::string::npos);
  EXPECT_EQ(scratch.read("old.tsp"), "precious");
}

TEST_F(Usage, CheckTellsAnInvalidTourFromAnUnreadableOne) {
  generate(4);
  for (const char* tour : {"1 2 3", "1 2 3 3", "1 2 3 9"}) {
    scratch.write("t", tour);
    EXPECT_EQ(run("check cities.tsp t").status, 1) << tour;
  }
  expect_refusal("check cities.tsp missing.tour", "missing.tour");
}

TEST_F(Usage, HelpComesOnceAndWithExamples) {
  const int ranks = is_open_mpi() ? 2 : 1;
  for (const char* words : {"--help", "solve --help", "scale -h", "bench -h", "plot -h", "check -h",
                            "help generate", "methods --help"}) {
    const Printed result = run(words, ranks);
    EXPECT_EQ(result.status, 0);
    EXPECT_NE(result.out.find("Examples:"), std::string::npos) << words;
    EXPECT_EQ(result.out.find("Usage:"), result.out.rfind("Usage:")) << words;
  }
}

TEST_F(Usage, MethodsListsEveryStageAndParameter) {
  const std::string listing = run("methods").out;
  for (const Stage& stage : stages()) {
    const std::size_t heading = listing.find(fmt::format("\n{}\n", stage.name));
    ASSERT_NE(heading, std::string::npos);
    for (const Parameter& parameter : stage.parameters)
      EXPECT_NE(listing.find(parameter.name, heading), std::string::npos);
  }
}

TEST_F(Usage, GenerateFollowsItsSeed) {
  const int ranks = is_open_mpi() ? 3 : 1;
  EXPECT_EQ(run("generate uniform 50 --seed 2").out,
            run("generate uniform 50 --seed 2", ranks).out);
  EXPECT_NE(run("generate uniform 50 --seed 2").out, run("generate uniform 50 --seed 3").out);
}

}  // namespace
}  // namespace meguri::internal::test
