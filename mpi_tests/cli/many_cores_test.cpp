#include <fmt/format.h>

#include <string>

#include "harness/program.hpp"

namespace meguri::internal::test {
namespace {

class ManyCores : public ProgramTest {
 protected:
  void SetUp() override {
    ProgramTest::SetUp();
#ifdef __SANITIZE_ADDRESS__
    GTEST_SKIP() << "the address sanitizer must be the first library that is loaded";
#endif
    if (!is_open_mpi()) GTEST_SKIP() << "the simulation needs Open MPI";
  }

  Printed simulate(const std::string& arguments) const {
    return shell(fmt::format("{} {} {}", shell_word(project_file("benchmarks/many-cores")),
                             command(0), arguments));
  }
};

TEST_F(ManyCores, RunsTheProgramInVirtualTime) {
  generate(300);
  const std::string work = "-m khat+lk --rounds 2 --slaves 5";
  const Length length = run("solve cities.tsp " + work).length();
  const Printed result =
      simulate(fmt::format("cities.tsp --ranks 5 --seconds 100 --optimum {} -- {}", length, work));
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_NE(result.out.find("5 cores, simulated: gap 0.0000%"), std::string::npos) << result.out;
  EXPECT_NE(result.out.find("5 cores, ideal: gap 0.0000%"), std::string::npos) << result.out;
}

TEST_F(ManyCores, AveragesFilesOnAnUnevenClusterAndKeepsTheReports) {
  generate(300);
  ASSERT_EQ(shell("cp cities.tsp copy.tsp").status, 0);
  const std::string work = "-m khat+lk --rounds 2 --slaves 3";
  const Length length = run("solve cities.tsp " + work).length();
  const Printed result =
      simulate(fmt::format("cities.tsp copy.tsp --optimum {},{} --ranks 3 --seconds 100 --no-ideal "
                           "--speeds 1,0.5 --network 100base-tx --keep kept -- {}",
                           length, 2 * length, work));
  EXPECT_EQ(result.status, 0) << result.err;
  for (const char* line :
       {"cities, 3 cores, simulated: gap 0.0000%", "copy, 3 cores, simulated: gap -50.0000%",
        "mean of 2 files, 3 cores, simulated: gap -25.0000%"}) {
    EXPECT_NE(result.out.find(line), std::string::npos) << result.out;
  }
  EXPECT_EQ(shell("ls kept").out, "cities-3-simulated-1.json\ncopy-3-simulated-1.json\n");
}

TEST_F(ManyCores, RefusesBadArguments) {
  EXPECT_NE(simulate("a.tsp b.tsp --optimum 1").err.find("one length for each file"),
            std::string::npos);
  EXPECT_NE(simulate("a.tsp --optimum 1 --speeds 1,0").err.find("above 0"), std::string::npos);
}

}  // namespace
}  // namespace meguri::internal::test
