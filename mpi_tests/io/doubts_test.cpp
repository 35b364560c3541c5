#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "harness/reading.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

std::string notes_on_fixture(std::string_view name, const ReadOptions& options = {}) {
  return notes_of(read_instance(fixture(name), options));
}

std::string uniform_tsplib(std::string_view type, City cities, double side) {
  Random random(1);
  std::string text = fmt::format("EDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n", type);
  for (City city = 1; city <= cities; ++city)
    text += fmt::format("{} {} {}\n", city, side * random.unit(), side * random.unit());
  return text;
}

TEST(Doubts, ARowThatSumsUpTheOthersIsNoCity) {
  const std::string rows = "name,x,y\na,12,8\nb,71,15\nc,40,52\nd,93,64\ne,25,89\n";
  for (const std::string row :
       {"Average,48.2,45.6", "mean,48,46", ",48.2,45.6", "Mittelwert:,48.2,45.6",
        "Grand Total,241,228", "Median,40,52", "Max,93,89", "平均,48.2,45.6"}) {
    EXPECT_TRUE(mentions(refusal_of(rows + row), "line 7: this row holds the")) << row;
  }
  EXPECT_TRUE(mentions(refusal_of("n,x,y\nTotal,4,6\na,1,2\nb,3,4\n"), "line 2"));
  for (const std::string row : {"f,48.2,45.6", "f,241,228", "Average,50,50"})
    EXPECT_TRUE(mentions(notes_on(rows + row), "line 7")) << row;
  for (const std::string row : {"Media,50,50", "Total,7,7", "Max,1,2"})
    EXPECT_EQ(notes_on(rows + row), "") << row;
  const std::string places = "name,lat,lon\na,51,1\nb,52,2\nc,50,3\nd,53,1\n";
  for (const std::string row : {"Total,206,7", ",206,7"})
    EXPECT_TRUE(mentions(refusal_of(places + row), "line 6: this row holds the totals")) << row;
}

TEST(Doubts, DegreesThatAreTakenForAPlane) {
  EXPECT_TRUE(mentions(notes_on_fixture("places_without_header.csv"), "--lat 2 --lon 3"));
  EXPECT_EQ(notes_on_fixture("places_without_header.csv", {.latitude = "2", .longitude = "3"}), "");
  EXPECT_EQ(notes_on_fixture("places_without_header.csv", {.x = "2", .y = "3"}), "");
  EXPECT_TRUE(mentions(notes_on("X,Y\n0.1,5.5\n2.3,8.8\n13.4,2.5\n"), "--lat Y --lon X"));
  EXPECT_TRUE(mentions(notes_on("139.7 35.6\n135.5 34.7\n141.3 43.1\n"), "--lat 2 --lon 1"));
  EXPECT_TRUE(
      mentions(notes_on("g\nPOINT (1.5 50)\nPOINT (2.5 51)\nPOINT (3.5 50)\n"), "--lat g --lon g"));
  EXPECT_TRUE(mentions(notes_on("n,at\na,\"51.5, 1\"\nb,\"52.5, 2\"\nc,\"50.5, 3\"\n"),
                       "--lat at:1 --lon at:2"));
  for (const char* text : {"x,y\n0.1,0.9\n0.5,0.4\n0.7,0.8\n", "x,y\n51,10\n52,11\n50,13\n",
                           "x,y\n2.5,80.5\n71.5,15.5\n40.5,3.5\n"})
    EXPECT_EQ(notes_on(text), "") << text;
}

TEST(Doubts, AFourthColumn) {
  EXPECT_TRUE(mentions(notes_on_fixture("fourth_column.txt"), "column 4 is taken for z"));
  EXPECT_EQ(read_instance(fixture("fourth_column.txt")).coordinates()[1], (Point{71, 15, 30}));
  EXPECT_EQ(read_instance(fixture("fourth_column.txt"), {.z = "none"}).coordinates()[1],
            (Point{71, 15}));
  EXPECT_EQ(notes_on_fixture("fourth_column.txt", {.z = "4"}), "");
}

TEST(Doubts, AFailedAddressLookUp) {
  EXPECT_TRUE(mentions(notes_on_fixture("zero_zero.csv"), "line 8: city 'Larch' is at 0, 0"));
  EXPECT_TRUE(mentions(notes_on("x,y\n0,0\n5001,9000\n5040,9070\n5090,9020\n0,0\n"), "1 more"));
  EXPECT_EQ(notes_on("x,y\n0,0\n10,90\n40,70\n90,20\n"), "");
}

TEST(Doubts, DecimalDegreesUnderGeo) {
  EXPECT_TRUE(mentions(notes_on_fixture("decimal_degrees.tsp"), "GEOM"));
  EXPECT_TRUE(
      mentions(error_of([] { read_instance(fixture("bad_geo_range.tsp")); }), "points in a plane"));
  EXPECT_EQ(read_instance(fixture("bad_geo_range.tsp"), {.is_euclidean = true}).coordinates()[1],
            (Point{710, 150}));
}

TEST(Doubts, RoundingThatSwampsTheDistances) {
  for (const std::string& text :
       {uniform_tsplib("EUC_2D", 7, 1), uniform_tsplib("CEIL_2D", 500, 20),
        uniform_tsplib("ATT", 100, 30), uniform_tsplib("EUC_2D", 40'000, 100)}) {
    EXPECT_TRUE(mentions(notes_on(text), "--metric euclidean"));
    EXPECT_EQ(notes_on(text, {.is_euclidean = true}), "");
  }
  EXPECT_TRUE(mentions(notes_on(uniform_tsplib("MAX_2D", 20, 1)), "--metric chebyshev"));
  EXPECT_EQ(notes_on(uniform_tsplib("EUC_2D", 100, 1000)), "");
  EXPECT_EQ(notes_on("SCALE: 1000\n" + uniform_tsplib("EUC_2D", 100, 1)), "");
}

TEST(Doubts, NoneAboutTsplibItself) {
  if (!has_tsplib()) GTEST_SKIP() << no_tsplib;
  for (const char* name : {"ali535", "gr666", "d198", "eil101", "rat783", "att532", "pa561"})
    EXPECT_TRUE(read_instance(tsplib_file(std::string(name) + ".tsp")).notes.empty()) << name;
}

}  // namespace
}  // namespace meguri::internal::test
