#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "harness/reading.hpp"
#include "meguri/meguri.hpp"
#include "model/problem/cost_unit.hpp"

namespace meguri::internal::test {
namespace {

class Units : public testing::Test {
 protected:
  /// The options for three stops a, b and c, whose costs have this heading.
  ReadOptions costs_under(const std::string& heading) const {
    return {.costs = scratch.write("costs", "from,to," + heading + "\na,b,1\nb,c,2\nc,a,3\n")};
  }

  Scratch scratch;
};

TEST_F(Units, ComeFromTheHeadingOfAnEdgeList) {
  for (const auto& [heading, unit] : {std::pair("seconds", "s"),
                                      {"time_min", "min"},
                                      {"length_m", "m"},
                                      {"Duration (h)", "h"},
                                      {"travelTimeSeconds", "s"},
                                      {"KM", "km"},
                                      {"Fahrzeit [Min.]", "min"},
                                      {"miles", "mi"},
                                      {"cost", ""},
                                      {"time", ""},
                                      {"time_m", ""},
                                      {"min_cost", ""},
                                      {"cost_per_km", ""},
                                      {"km/h", ""},
                                      {"distance_min", ""},
                                      {"s", ""}})
    EXPECT_EQ(problem_in("name\na\nb\nc\n", costs_under(heading)).reading.unit, unit) << heading;
}

TEST_F(Units, ServiceTimesAreConvertedToThatOfTheCosts) {
  for (const char* stops :
       {"name,service_time\na,0\nb,5 min\nc,1:30:00\n", "name,service_min\na,\nb,5\nc,90\n",
        "name,x,y,Service time (s)\na,0,0,\nb,1,0,300\nc,0,1,1.5 h\n",
        R"(<gpx><wpt lat="1" lon="1"><name>a</name></wpt>
           <wpt lat="1" lon="2"><name>b</name><serviceMinutes>5</serviceMinutes></wpt>
           <wpt lat="2" lon="1"><name>c</name><serviceMinutes>90</serviceMinutes></wpt></gpx>)"}) {
    const Problem in_seconds = problem_in(stops, costs_under("seconds"));
    EXPECT_EQ(in_seconds.visit_costs, (std::vector<double>{0, 300, 5400})) << stops;
    EXPECT_EQ(notes_of(in_seconds), "");
    ReadOptions options = costs_under("cost");
    options.cost_unit = CostUnit::min;
    EXPECT_EQ(problem_in(stops, options).visit_costs, (std::vector<double>{0, 5, 90})) << stops;
  }
}

TEST_F(Units, WhatCannotBeConvertedIsNoted) {
  const std::string timed = "name,service_time\na,0\nb,300 s\nc,0\n";
  for (const auto& [heading, note] : {std::pair("cost", "--cost-unit"), {"km", "are distances"}}) {
    const Problem problem = problem_in(timed, costs_under(heading));
    EXPECT_EQ(problem.visit_costs[1], 5);
    EXPECT_TRUE(mentions(notes_of(problem), note));
  }
  EXPECT_EQ(problem_in("x,y,service_time (s)\n0,0,0\n1,1,300\n").visit_costs[1], 300);
  for (const auto& [cell, note] :
       {std::pair("5", "no unit"), {"5:00", "hours and minutes"}, {"2 km", "are distances"}}) {
    const std::string stops = fmt::format("name,lat,lon,service_time\na,1,1,0\nb,1,2,{}\n", cell);
    EXPECT_TRUE(mentions(notes_on(stops, costs_under("seconds")), note));
  }
}

TEST_F(Units, MayBeLearntAfterTheStopsWereRead) {
  const auto stops =
      meguri::Instance::read(scratch.write("s", "x,y,service_time\n0,0,0\n1,1,2min"));
  const auto costs = meguri::Instance::from_costs({{0, 1}, {2, 0}});
  ASSERT_EQ(stops.notes().size(), 1);
  for (const meguri::Instance& both : {stops.with_costs(costs).with_cost_unit(CostUnit::s),
                                       stops.with_costs(costs.with_cost_unit(CostUnit::s))}) {
    EXPECT_EQ(measure(both, {{0, 1}}).costs[0], 123);
    EXPECT_TRUE(both.notes().empty());
    EXPECT_EQ(measure(both.with_visit_costs({0, 7}), {{0, 1}}).costs[0], 10);
    EXPECT_TRUE(mentions(error_of([&] { both.with_cost_unit(CostUnit::h); }), "are in s"));
  }
}

TEST_F(Units, TimesAreShownInHoursAndMinutes) {
  const auto minutes = meguri::Instance::from_costs({{0}}).with_cost_unit(CostUnit::min);
  for (const auto& [length, text] : {std::pair(435.2, "7 h 15 min,"),
                                     {119.9, "2 h,"},
                                     {59.999, "1 h,"},
                                     {6.5, "6 min 30 s,"},
                                     {0.5, "30 s,"},
                                     {-61, "-1 h 1 min,"},
                                     {60'000, "1,000 h,"}})
    EXPECT_TRUE(minutes.describe(length).starts_with(text)) << minutes.describe(length);
  EXPECT_EQ(format_clock(3599.6), "01:00:00");
  EXPECT_EQ(format_clock(25 * 3600 + 61), "25:01:01");
}

TEST_F(Units, ADepartureGivesEachRouteItsArrivals) {
  const auto plain =
      meguri::Instance::from_costs({{0, 1, 2, 3}, {4, 0, 5, 6}, {7, 8, 0, 9}, {1, 2, 3, 0}})
          .with_visit_costs({99, 10, 20, 30});
  const auto minutes = plain.with_cost_unit(CostUnit::min);
  using Times = std::vector<std::vector<Seconds>>;
  EXPECT_EQ(measure(minutes, {{0, 1, 2}, {0, 3}}, {.salesmen = 2, .departure = 100}).arrivals,
            (Times{{100, 160, 1060}, {100, 280}}));
  Itinerary path = measure(minutes, {{2, 1, 0, 3}}, {.is_open = true, .departure = 0});
  EXPECT_EQ(path.arrivals, (Times{{0, 8 * 60, 22 * 60, 124 * 60}}));
  EXPECT_EQ(solve(minutes, {.goal = {.departure = 5}}).tour.arrivals.at(0).at(0), 5);
  EXPECT_TRUE(solve(minutes).tour.arrivals.empty());
  path.arrivals[0].pop_back();
  EXPECT_THROW(write_tour(scratch.folder() / "t.csv", minutes, path), InvalidTour);
  EXPECT_THROW(solve(plain, {.goal = {.departure = 0}}), InputError);
  EXPECT_THROW(solve(minutes, {.goal = {.departure = std::nan("")}}), InputError);
}

TEST(MissingEdges, AreNanOrAMark) {
  const double nan = std::nan("");
  const auto marked = meguri::Instance::from_costs({{0, -1, 2}, {3, 0, 4}, {5, 6, 0}});
  EXPECT_TRUE(mentions(marked.notes().at(0), "with_no_edge"));
  const std::vector<CostEdge> edges{{0, 1, -1}, {0, 2, 2}};
  for (const meguri::Instance& instance :
       {marked.with_no_edge(-1), meguri::Instance::from_costs({{0, nan, 2}, {3, 0, 4}, {5, 6, 0}}),
        meguri::Instance::from_matrix({{0, 0, 2}, {0, 0, 4}, {2, 4, 0}}).with_no_edge(0),
        meguri::Instance::from_edges(3, {{0, 1, nan}, {0, 2, 2}}),
        meguri::Instance::from_edges(3, edges, {.no_edge = -1}),
        meguri::Instance::from_edges(30, edges).with_no_edge(-1)}) {
    EXPECT_EQ(instance.distance(0, 1), infinity);
    EXPECT_EQ(instance.distance(0, 2), 2);
    EXPECT_TRUE(instance.notes().empty());
  }
}

TEST(NoEdge, IsSuggestedForMinusOneInEveryForm) {
  const auto tsplib = [](const char* type, const char* cost) {
    return fmt::format(
        "TYPE: {0}\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        "EDGE_WEIGHT_SECTION\n-1 {1} 2\n{1} -1 3\n2 3 -1\nEOF\n",
        type, cost);
  };
  for (const char* type : {"TSP", "ATSP"}) {
    EXPECT_TRUE(mentions(notes_on(tsplib(type, "-1")), "--no-edge -1"));
    EXPECT_EQ(notes_on(tsplib(type, "-1"), {.edges = {.no_edge = -1}}), "");
    for (const char* cost : {"0", "-2"}) EXPECT_EQ(notes_on(tsplib(type, cost)), "");
  }
  for (const meguri::Instance& marked :
       {meguri::Instance::from_edges(3, {{0, 1, -1}, {0, 2, 2}}),
        meguri::Instance::from_matrix({{0, -1, 2}, {-1, 0, 3}, {2, 3, 0}})}) {
    EXPECT_EQ(marked.notes().size(), 1);
    EXPECT_TRUE(marked.with_no_edge(-1).notes().empty());
  }
}

TEST(HeadingUnits, YieldToTheOption) {
  EXPECT_EQ(
      problem_in("from,to,cost_min,cost_max\n1,2,5,6\n", {.cost_column = "cost_min"}).reading.unit,
      "");
  const Problem problem = problem_in("from,to,cost_min\n1,2,5\n", {.cost_unit = CostUnit::s});
  EXPECT_EQ(problem.reading.unit, "s");
  EXPECT_TRUE(mentions(notes_of(problem), "suggests min"));
}

TEST(ServiceColumns, AreNotOpeningHours) {
  for (const char* text :
       {"x,y,service_hours\n0,0,9-17\n1,0,24/7\n", "x,y,Visit Hours\n0,0,9:00\n1,0,10:00\n"})
    EXPECT_TRUE(problem_in(text).visit_costs.empty());
}

TEST(ServiceColumns, NameTheOptionForACellThatIsNoTime) {
  for (
      const char* form :
      {"x,y,{}\n0,0,n/a\n1,0,5\n",
       R"({{"features":[{{"type":"Feature","properties":{{"{0}":"n/a"}},"geometry":{{"type":"Point","coordinates":[9,53]}}}},
        {{"type":"Feature","properties":{{"{0}":5}},"geometry":{{"type":"Point","coordinates":[9,54]}}}}]}})"}) {
    const std::string guessed = fmt::format(fmt::runtime(form), "service_min");
    EXPECT_EQ(problem_in(guessed).visit_costs, (std::vector<double>{0, 5}));
    EXPECT_TRUE(mentions(notes_on(guessed), "'n/a' is no service time"));
    EXPECT_TRUE(mentions(refusal_of(guessed, {.visit_cost = "service_min"}), "'n/a'"));
    EXPECT_TRUE(
        mentions(refusal_of(fmt::format(fmt::runtime(form), "service_time")), "--visit-cost none"));
  }
}

TEST(ServiceColumns, UnderOtherHeadingsGetANote) {
  const char* text = "x,y,service\n0,0,5 min\n1,0,9 min\n";
  EXPECT_TRUE(mentions(notes_on(text), "--visit-cost service"));
  EXPECT_EQ(notes_on(text, {.visit_cost = "none"}), "");
  EXPECT_EQ(notes_on("x,y,service\n0,0,repair\n1,0,7\n"), "");
}

}  // namespace
}  // namespace meguri::internal::test
