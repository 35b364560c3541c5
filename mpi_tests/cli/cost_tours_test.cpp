#include <gtest/gtest.h>

#include <string>
#include <tuple>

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

TEST_F(CostTours, WideRangesSharedAddressesAndTownsGiveTheirOptimum) {
  for (const auto& [file, options, length, tolerance] :
       {std::tuple("wide_range.json", "--format matrix --open --start 2", 39.174, 1e-7),
        std::tuple("residue60.csv.gz", "", 125.62883, 1e-7),
        std::tuple("address12.csv", "", 2203.90896, 1e-7),
        std::tuple("shared_addresses_60.csv", "", 3855.0, 0.0),
        std::tuple("shared_addresses_directed.csv.gz", "", 3275.0, 0.0),
        std::tuple("towns_and_roads.csv.gz", "--via-paths", 64'372.0, 3e-3)}) {
    const Printed solved = run(
        fmt::format("solve {} {} --rounds 1 -q", sample(std::string("search/") + file), options));
    EXPECT_NEAR(static_cast<double>(solved.amount()), length, tolerance * length) << file;
  }
}

TEST_F(CostTours, JsonAndMapsListTheNodesThatArePassed) {
  scratch.write("roads.csv", "from,to,cost\na,<x>,1\n<x>,b,2\nb,y,3\ny,c,4\n");
  scratch.write("stops.csv", "name,node,lat,lon\nA,a,54,10\nB,b,54,10.1\nC,c,54,10.2\n");
  const std::string options = " --costs roads.csv --via-paths --start A --end C";
  for (const std::string name : {"t.json", "t.geojson", "t.gpx", "t.kml"}) {
    EXPECT_EQ(run(fmt::format("solve stops.csv{} -q -o {}", options, name)).length(), 10);
    EXPECT_EQ(run(fmt::format("check stops.csv {}{}", name, options)).length(), 10);
    EXPECT_TRUE(mentions(scratch.read(name), name.ends_with("json")
                                                 ? R"("walk":["a","<x>","b","y","c"])"
                                                 : "&quot;&lt;x&gt;&quot;,&quot;b&quot;"));
  }
  scratch.write("line.csv", "from,to,cost\n7,8,1\n8,9,1\n");
  EXPECT_EQ(run("solve line.csv --via-paths -q -o t.json").length(), 4);
  EXPECT_TRUE(mentions(scratch.read("t.json"), R"("walk":[7,8,9,8,7])"));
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
