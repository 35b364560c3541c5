#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "harness/program.hpp"
#include "harness/reading.hpp"
#include "io/text/csv.hpp"

namespace meguri::internal::test {
namespace {

using Routers = ProgramTest;

TEST_F(Routers, EveryExpectedOutcomeHolds) {
  std::filesystem::copy(fixture("routers"), scratch.folder());
  const Text table = load_text(fixture("routers/expected.csv"));
  RowReader rows(table, {});
  int cases = 0;
  for (rows.next(); rows.next(); ++cases) {
    const Cells& row = rows.cells();
    const std::string input = row[0] + " " + row[1];
    SCOPED_TRACE(input);
    const Printed solved = run("solve " + input + " --rounds 1 -o t.csv");
    EXPECT_EQ(std::to_string(solved.status), row[2]);
    EXPECT_TRUE(mentions(solved.err, row[4]));
    if (solved.status != 0) continue;
    EXPECT_NEAR(static_cast<double>(solved.amount()), std::stod(row[3]), 1e-6);
    EXPECT_EQ(run("check " + row[0] + " t.csv " + row[1]).amount(), solved.amount());
  }
  EXPECT_GT(cases, 15);
}

}  // namespace
}  // namespace meguri::internal::test
