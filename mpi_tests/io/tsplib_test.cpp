#include <fmt/format.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "harness/instances.hpp"
#include "harness/reading.hpp"
#include "io/read/instance.hpp"
#include "io/read/tour.hpp"
#include "io/write/tour.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

Problem parse_tsplib(const std::string& text) {
  return read_instance(Scratch().write("in.tsp", text));
}

TEST(Tsplib, MeasuresEveryMetric) {
  struct Case {
    std::string_view type;
    std::string_view from;
    std::string_view to;
    Length distance;
  };
  for (const auto& [type, from, to, distance] : std::vector<Case>{
           {"EUC_2D", "0 0", "1.5 2", 3},
           {"EUC_3D", "0 0 0", "2 3 6", 7},
           {"CEIL_2D", "0 0", "1 1", 2},
           {"MAN_2D", "0 0", "3 -4", 7},
           {"MAN_3D", "0 0 0", "3 -4 5", 12},
           {"MAX_2D", "0 0", "3 -4", 4},
           {"MAX_3D", "0 0 0", "3 -4 5", 5},
           {"ATT", "0 0", "30 40", 16},
           {"GEO", "0 0", "0 1.30", 167},    // A degree and a half of the equator is 166.99 km.
           {"GEOM", "0 0", "0 1", 111'324},  // A degree is 111,323.87 m.
       }) {
    const Problem problem = parse_tsplib(fmt::format(
        "DIMENSION: 2\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n1 {}\n2 {}\n", type, from, to));
    EXPECT_EQ(problem.instance.distance(0, 1), distance) << type;
  }
}

TEST(Tsplib, ReadsEveryMatrixLayout) {
  for (const auto& [layout, numbers] : std::vector<std::pair<std::string_view, std::string_view>>{
           {"FULL_MATRIX", "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0"},
           {"UPPER_ROW", "12 13 14 23 24 34"},
           {"LOWER_COL", "12 13 14 23 24 34"},
           {"LOWER_ROW", "12 13 23 14 24 34"},
           {"UPPER_COL", "12 13 23 14 24 34"},
           {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
           {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
           {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
           {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"}}) {
    const Problem problem =
        parse_tsplib(fmt::format("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                                 "{}\nEDGE_WEIGHT_SECTION\n{}\n",
                                 layout, numbers));
    for (City a = 0; a < 4; ++a) {
      for (City b = a + 1; b < 4; ++b)
        EXPECT_EQ(problem.instance.distance(b, a), 10 * (a + 1) + b + 1) << layout;
    }
  }
}

TEST(Tsplib, ReadsFilesAsPeopleSaveThem) {
  const Problem clean = read_instance(fixture("clean.tsp"));
  for (const char* name : {"clean.tsp.gz", "notepad.tsp", "ids_from_zero.tsp"}) {
    EXPECT_EQ(read_instance(fixture(name)).instance.points(), clean.instance.points()) << name;
  }
}

TEST(Tsplib, NamesTheFileTheLineAndTheCause) {
  for (const auto& [name, cause] : std::vector<std::pair<std::string, std::string>>{
           {"bad_truncated.tsp", "promised 8 cities, but 5"},
           {"bad_dimension.tsp", "line 3: DIMENSION"},
           {"bad_nan.tsp", "line 9"},
           {"bad_repeated_id.tsp", "line 9: id 3"},
           {"bad_asymmetric.tsp", "between 1 and 2 differ"}}) {
    const std::string message = error_of([path = fixture(name)] { read_instance(path); });
    EXPECT_NE(message.find(name), std::string::npos) << message;
    EXPECT_NE(message.find(cause), std::string::npos) << message;
  }
}

TEST(Tsplib, PlainAndUnusualRowsMayAlternate) {
  const std::string head = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  const Problem problem =
      parse_tsplib(head + "1 1 2\r\n\t2\t-3.5  4e1 \n# note\n\n3.0 +5 .5\r9 7 8\n5 9. 10\n6 11 12");
  EXPECT_EQ(problem.instance.points(),
            (std::vector<Point>{{1, 2}, {-3.5, 40}, {5, 0.5}, {7, 8}, {9, 10}, {11, 12}}));
  for (City city = 0; const CityId id : {1, 2, 3, 9, 5, 6}) EXPECT_EQ(problem.ids.of(city++), id);
  for (const char* row : {"1 5 5", "3 5-5", "3 5 5 5", "3 5", "3 5 inf", "3 5 1e99", "3.5 5 5"}) {
    EXPECT_TRUE(mentions(refusal_of(head + "1 0 0\n2 0 9\n" + row + "\n4 9 9\n"), "line 5")) << row;
  }
}

TEST(Tsplib, KeywordsThatChangeTheProblemAreObeyedOrRefused) {
  const std::string cities = "NODE_COORD_SECTION\n1 0 0\n2 30.75 41\n3 90 90\n";
  const std::string plane = "EDGE_WEIGHT_TYPE: EUC_2D\n" + cities;
  const std::string exact = "EDGE_WEIGHT_TYPE: EXACT_2D\n" + cities;
  const auto distance_in = [](const std::string& text) {
    const Problem problem = parse_tsplib(text);
    return problem.units.distance(problem.instance, 0, 1);
  };
  EXPECT_EQ(distance_in("SCALE: 100\n" + plane), 5125);
  EXPECT_EQ(distance_in(plane + "SCALE : 10\n"), 513);
  EXPECT_EQ(distance_in(exact), 51.25);
  EXPECT_EQ(distance_in("SCALE: 10\n" + exact), 513);
  EXPECT_EQ(parse_tsplib("SCALE: 100\n" + plane).coordinates()[1], (Point{30.75, 41}));
  EXPECT_EQ(parse_tsplib("VEHICLES: 2\n" + plane).salesmen, 2);
  EXPECT_EQ(parse_tsplib("DEPOT: 3\n" + plane).depot, 2);
  EXPECT_EQ(parse_tsplib("SERVICE_TIME: 4\n" + plane).visit_costs, (std::vector<double>{4, 4, 4}));
  for (const std::string line : {"SCALE: 0", "SCALE: 1e15", "SALESMEN: two", "CAPACITY: 50",
                                 "DISTANCE: 200", "MTSP_MAX_SIZE: 2", "GTSP_SETS: 2", "DEPOT: 9"}) {
    EXPECT_TRUE(mentions(refusal_of(fmt::format("{}\n{}", line, plane)), "line 1")) << line;
  }
  EXPECT_TRUE(mentions(refusal_of("SALESMEN: 2\nVEHICLES: 3\n" + plane), "line 2"));
  EXPECT_TRUE(mentions(refusal_of("SCALE: 10\nEDGE_WEIGHT_TYPE: GEO\n" + cities), "SCALE"));
  EXPECT_TRUE(mentions(notes_on("TOLLS: 3\n" + plane), "'TOLLS' is not known"));
  EXPECT_EQ(notes_on("CAPACITY: 0\nSALESMEN: 1\nAUTHOR: me\n" + plane), "");
}

TEST(Tsplib, InstancesAndToursSurviveWritingAndReading) {
  const SearchInstance instance = uniform_instance(50, 1);
  const Problem problem = parse_tsplib(format_tsplib_instance("fifty", instance.points()));
  EXPECT_EQ(problem.instance.points(), instance.points());
  Random random(1);
  const Itinerary tour{{random_tour(instance, random)}};
  const std::string text = tour_format("t.tour", problem).format(problem, tour);
  EXPECT_EQ(read_routes(Scratch().write("t", text), problem).routes, tour.routes);
}

TEST(Tsplib, GivesThePublishedLengths) {
  if (!has_tsplib()) GTEST_SKIP() << no_tsplib;
  int optimal_tours = 0;
  for (const auto& [name, optimum] : tsplib_optima()) {
    if (!std::filesystem::exists(tsplib_file(name + ".opt.tour"))) continue;
    const Problem problem = read_instance(tsplib_file(name + ".tsp"));
    EXPECT_EQ(tour_length(problem.instance,
                          read_routes(tsplib_file(name + ".opt.tour"), problem).routes[0]),
              optimum)
        << name;
    ++optimal_tours;
  }
  EXPECT_GT(optimal_tours, 0);
  for (const auto& [name, length] : std::map<std::string, Length>{
           {"pcb442", 221'440}, {"gr666", 423'710}, {"att532", 309'636}}) {
    const SearchInstance instance = read_instance(tsplib_file(name + ".tsp")).instance;
    EXPECT_EQ(tour_length(instance, identity_tour(instance.size())), length) << name;
  }
}

}  // namespace
}  // namespace meguri::internal::test
