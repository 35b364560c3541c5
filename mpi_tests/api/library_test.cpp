#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "meguri/meguri.hpp"

namespace meguri::internal::test {
namespace {

meguri::Instance towns() { return meguri::Instance::read(project_file("examples/towns.tsp")); }

TEST(Library, NamesOptionsAsItsHeadersDo) {
  const Scratch scratch;
  const auto instance =
      meguri::Instance::read(scratch.write("stops.csv", "0,1\n500,700\n900,200\n300,400\n"));
  EXPECT_TRUE(instance.notes().at(0).ends_with("add ReadOptions::has_header = true"));
  try {
    validate(instance, {.goal = {.salesmen = 9}});
    ADD_FAILURE();
  } catch (const InputError& error) {
    EXPECT_TRUE(std::string(error.what()).ends_with("lower Goal::salesmen"));
  }
}

TEST(Library, RenumbersACopyAndLeavesTheOriginal) {
  const auto original = meguri::Instance::from_flat_costs(std::vector{0.0, 1.0, 2.0, 0.0});
  meguri::Instance copy = original;
  EXPECT_EQ(original.numbered_from(5).city("6"), 1);
  EXPECT_EQ(std::move(copy).numbered_from(0).city("1"), 1);
  EXPECT_EQ(original.city("1"), 0);
  EXPECT_EQ(original.distance(1, 0), 2);
  EXPECT_EQ(error_of([] { meguri::Instance::from_flat_costs(std::vector(5, 1.0)); }),
            "5 costs do not make a square matrix");
}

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

TEST(Library, ALimitOfZeroStillGivesAUsableTour) {
  const meguri::Instance instance = towns();
  EXPECT_LT(meguri::solve(instance, {.time_limit = 0}).tour.length,
            1.5 * meguri::solve(instance, {.rounds = 0}).tour.length);
}

TEST(Library, AFreeEndFindsTheGapOfAHorseshoe) {
  constexpr int cities = 30'000;
  constexpr double angle = 5.5;
  std::vector<meguri::Point> points(cities);
  for (int at = 0; at < cities; ++at)
    points[at] = {std::cos(angle * at / cities), std::sin(angle * at / cities)};
  const auto instance = meguri::Instance::from_points(points);
  for (const Goal& goal : {Goal{.is_open = true}, {.start = 0, .is_open = true}}) {
    EXPECT_LT(meguri::solve(instance, {.goal = goal, .rounds = 0}).tour.length, 1.001 * angle);
  }
}

TEST(Library, SalesmenMoveStopsThatShareAnAddress) {
  std::vector<meguri::Point> points{{12, 8}};
  for (const meguri::Point address :
       {meguri::Point{71, 15}, {40, 52}, {93, 64}, {25, 88}, {58, 31}, {5, 47}})
    points.insert(points.end(), 3, address);
  // With one stop at each address there are few enough routes to try them all.
  const auto instance = meguri::Instance::from_points(points);
  Amount best = std::numeric_limits<Amount>::infinity();
  Route order{1, 4, 7, 10, 13, 16};
  const auto round_trip = [&](std::span<const City> stops) {
    Amount length = instance.distance(0, stops.front()) + instance.distance(stops.back(), 0);
    for (std::size_t at = 1; at < stops.size(); ++at)
      length += instance.distance(stops[at - 1], stops[at]);
    return length;
  };
  do {
    for (std::size_t cut = 1; cut < order.size(); ++cut)
      best = std::min(best, std::max(round_trip(std::span(order).first(cut)),
                                     round_trip(std::span(order).subspan(cut))));
  } while (std::next_permutation(order.begin(), order.end()));
  EXPECT_LT(meguri::solve(instance, {.goal = {.salesmen = 2}, .rounds = 4}).tour.objective,
            best + 1e-9);
}

TEST(Library, ARouteThatStaysAtTheDepotIsNoted) {
  std::string notes;
  meguri::solve(meguri::Instance::from_points({{0, 0}, {0, 0}, {5, 0}, {5, 1}}),
                {.goal = {.salesmen = 2, .objective = Objective::total},
                 .rounds = 1,
                 .on_note = [&](std::string_view note) { notes += note; }});
  EXPECT_EQ(notes, "1 route visits only stops at the depot's own position.");
}

TEST(Library, WhatTheCallbackThrowsComesOut) {
  EXPECT_THROW(meguri::solve(towns(), {.rounds = 1'000'000,
                                       .on_progress = [](const Progress&) -> bool {
                                         throw std::range_error("mine");
                                       }}),
               std::range_error);
}

TEST(Library, RealCoordinatesOfAnyMagnitudeKeepTheirPrecision) {
  for (const auto& [offset, side] :
       std::vector<std::pair<double, double>>{{0, 1e-140}, {0, 1e140}, {0x1p40, 0x1p-10}}) {
    const auto instance = meguri::Instance::from_points(
        {{offset, 0}, {offset + side, side}, {offset + side, 0}, {offset, side}});
    EXPECT_NEAR(static_cast<double>(meguri::solve(instance).tour.length) / side, 4, 1e-12);
  }
}

TEST(Library, PlacesAroundAPoleMakeARing) {
  std::vector<Place> places(360);
  for (int step = 0; step < 360; ++step) places[step] = {89, step * 77 % 360 - 180.0};
  const Amount length =
      meguri::solve(meguri::Instance::from_places(places), {.rounds = 1}).tour.length;
  EXPECT_NEAR(static_cast<double>(length),
              2 * std::numbers::pi * 6371.0088 * std::sin(std::numbers::pi / 180), 0.02);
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
