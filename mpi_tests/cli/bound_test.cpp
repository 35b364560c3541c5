#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>

#include "harness/program.hpp"

namespace meguri::internal::test {
namespace {

using Bounds = ProgramTest;

double bound_in(const Printed& printed) {
  const std::size_t last_line = printed.out.rfind('\n', printed.out.size() - 2) + 1;
  EXPECT_EQ(printed.out.substr(last_line, 6), "bound ") << printed.out << printed.err;
  return std::stod(printed.out.substr(last_line + 6));
}

TEST_F(Bounds, ReachTheSummaryTheReportAndThePlot) {
  generate(200);
  const Printed solved = run("solve cities.tsp --rounds 1 --bound --report r.json", 2);
  const double bound = nlohmann::json::parse(scratch.read("r.json")).at("lower_bound");
  const double gap = 100 * (static_cast<double>(solved.length()) / bound - 1);
  EXPECT_GT(gap, 0);
  EXPECT_LT(gap, 3);
  const std::string words =
      fmt::format("at most {:.2f}% above the optimum", std::ceil(100 * gap) / 100);
  EXPECT_NE(solved.out.find(words), std::string::npos) << solved.out;
  run("plot r.json -o r.svg");
  EXPECT_NE(scratch.read("r.svg").find(fmt::format("lower bound {:.0f}", bound)),
            std::string::npos);
  EXPECT_NEAR(bound_in(run("bound cities.tsp --rounds 3", 2)), bound, 0.002 * bound);
  EXPECT_LE(bound_in(run("bound cities.tsp -t 0.001")), solved.length());
}

/// Each step of 1.4 rounds to 1, and two at once to 3, so the best tour stops twice at the middle.
TEST_F(Bounds, AllowForATourThatComesBackToASpot) {
  scratch.write("a.tsp",
                "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                "1 0 0\n2 1.4 0\n3 2.8 0\n4 1.4 0\n");
  EXPECT_EQ(bound_in(run("bound a.tsp")), 4);
}

TEST_F(Bounds, SayWhenTheTourIsOptimal) {
  generate(6);
  const Printed solved = run("solve cities.tsp --bound --report r.json");
  EXPECT_NE(solved.out.find("the tour is optimal"), std::string::npos) << solved.out;
  EXPECT_EQ(nlohmann::json::parse(scratch.read("r.json")).at("lower_bound"), solved.length());
}

TEST_F(Bounds, WhatCannotBeDoneIsSaid) {
  generate(6);
  expect_refusal("bound cities.tsp --salesmen 2", "several salesmen", 2);
  EXPECT_EQ(run("bound --help").out.find("salesmen"), std::string::npos);
  EXPECT_EQ(run("bound cities.tsp --salesman 2").err.find("--salesmen"), std::string::npos);
  expect_refusal("solve cities.tsp --salesmen 2 --gap 1", "several salesmen");
  expect_refusal("solve cities.tsp --gap=-1", "--gap");
}

}  // namespace
}  // namespace meguri::internal::test
