#include <gtest/gtest.h>

#include <string>

#include "harness/program.hpp"
#include "harness/reading.hpp"

namespace meguri::internal::test {
namespace {

class CostTours : public ProgramTest {
 protected:
  static std::string sample(std::string_view name) { return shell_word(fixture(name)); }
};

TEST_F(CostTours, EveryFormatKeepsTheDirection) {
  const std::string table = sample("table.json");
  for (const std::string name : {"t.tour", "t.csv", "t.json", "t.geojson", "t.gpx", "t.kml"}) {
    const Printed solved = run(fmt::format("solve {} --rounds 1 -q -o {}", table, name));
    EXPECT_TRUE(mentions(solved.out, "directed"));
    EXPECT_NEAR(static_cast<double>(run(fmt::format("check {} {}", table, name)).amount()), 368.8,
                1e-9)
        << name;
  }
  EXPECT_TRUE(mentions(run("plot " + table + " t.tour").out, "<polygon"));
}

TEST_F(CostTours, MissingEdgesAndWaysBackAreObeyed) {
  const std::string quickly = "solve --rounds 1 -q ";
  EXPECT_EQ(run(quickly + sample("adjacency_zero.csv") + " --no-edge 0").length(), 631);
  EXPECT_EQ(run(quickly + sample("pgrouting_reverse_cost.csv") + " --via-paths").length(), 2452);
  scratch.write("m.csv", "0,5,-1,7\n5,0,6,-1\n-1,6,0,8\n7,-1,8,0\n");
  EXPECT_EQ(run(quickly + "m.csv --no-edge -1").length(), 26);
  expect_refusal("solve m.csv --no-edge zero", "--no-edge must be a number");
}

TEST_F(CostTours, CheckHeedsDirectionAndForbiddenEdges) {
  scratch.write("ring.csv", "from,to,cost\n1,2,1\n2,3,1\n3,4,1\n4,1,1\n");
  scratch.write("back.txt", "1 4 3 2\n");
  scratch.write("path.txt", "4 3\n3 4 1\n1 2 1\n2 3 1\n");
  EXPECT_EQ(run("check ring.csv back.txt").length(), 4);
  const Printed against = run("check ring.csv back.txt --directed");
  EXPECT_EQ(against.status, 1);
  EXPECT_TRUE(mentions(against.err, "forbidden"));
  EXPECT_EQ(run("check ring.csv back.txt --directed --via-paths").length(), 12);
  EXPECT_EQ(run("check ring.csv path.txt --directed --open").length(), 3);
}

TEST_F(CostTours, RefusalsNameTheCause) {
  expect_refusal("solve " + sample("bad_no_tour.csv"), "'Ridge' has only one edge", 2);
  expect_refusal("solve " + sample("edges_no_header.csv"), "--format edges");
  expect_refusal("solve " + sample("stops.csv") + " --via-paths", "--costs");
  scratch.write("stops.csv", "name\na\nb\n");
  scratch.write("costs.csv", "0,1\n2,0\n");
  expect_refusal("solve stops.csv --costs costs.csv -o costs.csv", "overwrite the costs");
}

TEST_F(CostTours, AConfigFileTakesTheFlags) {
  scratch.write("run.conf", "format = edges\nvia-paths = yes\n");
  scratch.write("star.txt", "0 1 1\n0 2 2\n0 3 4\n");
  EXPECT_EQ(run("solve star.txt --config run.conf --rounds 1").length(), 14);
}

TEST_F(CostTours, TheExampleGoesFromARoutersTableToAMap) {
  const std::string input = shell_word(project_file("examples/deliveries.csv")) + " --costs " +
                            shell_word(project_file("examples/deliveries.json"));
  const Printed solved =
      run("solve " + input + " --salesmen 3 --rounds 1 -q -o routes.geojson --plot routes.svg");
  ASSERT_EQ(solved.status, 0) << solved.err;
  EXPECT_TRUE(mentions(solved.out, " s, directed costs, from the durations"));
  EXPECT_TRUE(mentions(scratch.read("routes.geojson"), R"("name":"Bakery")"));
  EXPECT_EQ(run("check " + input + " routes.geojson").amount(), solved.amount());
}

}  // namespace
}  // namespace meguri::internal::test
