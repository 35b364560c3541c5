#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "meguri/meguri.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

namespace meguri::internal::test {
namespace {

meguri::Instance towns() { return meguri::Instance::read(project_file("examples/towns.tsp")); }

TEST(Library, SolvesWithoutMpiAndPrintsNothing) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const Result result = meguri::solve(
      meguri::Instance::from_matrix({{0, 1, 9, 1}, {1, 0, 1, 9}, {9, 1, 0, 1}, {1, 9, 1, 0}}));
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(result.tour.length, 4);
}

TEST(Library, TheCallbackSeesEachBetterTourAndCancels) {
  const meguri::Instance instance = towns();
  std::set<Amount> seen;
  const Result result =
      meguri::solve(instance, {.rounds = 1'000'000, .on_progress = [&](const Progress& progress) {
                                 if (progress.length) seen.insert(*progress.length);
                                 return seen.size() < 2;
                               }});
  EXPECT_EQ(result.stopped_by, StopReason::cancelled);
  EXPECT_LE(result.tour.length, *seen.begin());
  EXPECT_EQ(meguri::measure(instance, result.tour.routes).length, result.tour.length);
}

TEST(Library, WhatTheCallbackThrowsComesOut) {
  EXPECT_THROW(meguri::solve(towns(), {.rounds = 1'000'000,
                                       .on_progress = [](const Progress&) -> bool {
                                         throw std::range_error("mine");
                                       }}),
               std::range_error);
}

TEST(Library, BadArgumentsAreNamed) {
  const Scratch scratch;
  const auto square = meguri::Instance::read(scratch.write("in.csv", "0 0\n0 1\n1 1\n1 0\n"));
  for (const auto& [act, cause] : std::vector<std::pair<std::function<void()>, std::string>>{
           {[] { meguri::Instance::from_points({}); }, "from 1 to"},
           {[] {
              meguri::Instance::from_points({{std::nan(""), 0}});
            },
            "a coordinate"},
           {[] {
              meguri::Instance::from_places({{91, 0}});
            },
            "latitude"},
           {[] {
              meguri::Instance::from_matrix({{0, 1}, {2, 0}});
            },
            "differ by direction"},
           {[] {
              meguri::Instance::from_matrix({{0, 1}, {1}});
            },
            "row 1"},
           {[&] { meguri::solve(square, {.goal = {.salesmen = 4}}); }, "more salesmen"},
           {[&] { meguri::solve(square, {.goal = {.start = 4}}); }, "index 4"},
           {[&] { meguri::solve(square, {.slaves = 0}); }, "slaves"},
           {[&] {
              meguri::solve(square, {.initial_routes = {{0, 1, 2, 7}}});
            },
            "index 7"},
           {[&] { meguri::solve(square, {.output = scratch.folder() / "in.csv"}); }, "overwrite"},
           {[&] {
              write_tour(scratch.folder() / "t", square, {{{0, 1}}, false, 0, 0, {0}});
            },
            "missing"}}) {
    EXPECT_NE(error_of(act).find(cause), std::string::npos) << cause;
  }
}

}  // namespace
}  // namespace meguri::internal::test
