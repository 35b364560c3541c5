#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "io/read/instance.hpp"
#include "io/text/csv.hpp"
#include "meguri/meguri.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace meguri::internal::test {
namespace {

Problem parse_table(std::string_view text, const ReadOptions& options = {}) {
  return read_instance(Scratch().write("in.csv", text), options);
}

std::string widened(std::string_view ascii, std::size_t width, std::size_t at) {
  std::string wide(ascii.size() * width, '\0');
  for (std::size_t letter = 0; letter < ascii.size(); ++letter)
    wide[letter * width + at] = ascii[letter];
  return wide;
}

TEST(Table, ReadsFilesAsPeopleSaveThem) {
  const std::string clean = "x,y\n1.5,-2\n3,4000\n";
  for (const std::string& text : std::vector<std::string>{
           clean,
           "\xef\xbb\xbfx,y\r\n1.5,-2\r\n3,4000",
           "x,y\r1.5,-2\r3,4000\r",
           "\xff\xfe" + widened(clean, 2, 0),
           widened(clean, 2, 1),
           widened(clean, 4, 0),
           "x;y\n1,5;-2\n3;4 000\n",
           "Y;X\n-2;1,5\n4000;3\n",
           "sep=;\nx;y\n1,5;-2\n3;4.000,0\n",
           "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"3\",\"4000\"\n",
           " x , y ,\n 1.5 , −2 ,\n3,4e3,\n",
           "Week 12,\n,\nX (mm),Y [mm]\n\n1.5,-2\n# A \"comment\n,\n3,4000\n",
           "x and y of the holes\npos_x|CoordY\n1.5|-2\n3|4000\n",
           "name\tx\ty\nK\xf6ln\t1.5\t-2\n\t3\t4000\n",
           "note,x,y\n\"two\nlines, \"\"quoted\"\"\",1.5,-2\n5\" pipe,3,4000\n",
           "# y x\n-2 1.5\n4000 3\n",
           "#,x,y\n7,1.5,-2\n9,3,4000\n",
           "1.5  -2\n 3\t4000\n",
           "1,5 -2\n3,0 4000\n",
           "1,1.5,-2\n2,3,4000\n",
           "My holes\na 1.5 -2\nb 3 4000\n",
           "x,y\n1.5,-2\n3,\"4,000.0\"\n\x1a"}) {
    SCOPED_TRACE(printable(text));
    EXPECT_EQ(parse_table(text).coordinates(), (std::vector<Point>{{1.5, -2}, {3, 4000}}));
  }
}

TEST(Table, WhatIsAmbiguousNamesTheFlagThatSettlesIt) {
  struct Case {
    std::string text;
    std::string flag;
    ReadOptions options;
    Point first;
  };
  for (const Case& one : std::vector<Case>{
           {"x,y,lat,lon\n1,2,3,4\n", "--lat", {.latitude = "lat", .longitude = "LON"}, {3, 4}},
           {"x,X,y\n1,2,3\n", "--x", {.x = "2"}, {2, 3}},
           {"a,b\n1,2\n", "--x", {.x = "b", .y = "a"}, {2, 1}},
           {"7 1 2\n5 3 4\n", "--x", {.x = "2", .y = "3"}, {1, 2}},
           {"x\ty\n1,234\t5\n", "--decimal", {.decimal = "comma"}, {1.234, 5}},
           {"x;y\n1.234;5,5\n", "--decimal", {.decimal = "comma"}, {1234, 5.5}},
           {"name,x,y\n#1,1,2\nb,3,4\n", "--comment", {.comment = "none"}, {1, 2}},
           {"id,x,y\n1,1,2\n1,3,4\n", "--id", {.id = "none"}, {1, 2}},
           {"lat,lon\n139,35\n", "--lat", {.latitude = "lon", .longitude = "lat"}, {35, 139}},
           {"name,x,y\n\x81\x40,1,2\n", "--encoding", {.encoding = "shift_jis"}, {1, 2}}}) {
    SCOPED_TRACE(printable(one.text));
    EXPECT_NE(error_of([&] { parse_table(one.text); }).find(one.flag), std::string::npos);
    EXPECT_EQ(parse_table(one.text, one.options).coordinates().at(0), one.first);
  }
}

TEST(Table, NoRowIsDroppedInSilence) {
  for (const std::string row :
       {"3", "3,", "3,four", "3,4,5", "nan,4", "3,1e999", "3,1e200", "\"3,4", "total,7"}) {
    EXPECT_NE(error_of([&] { parse_table("x,y\n1,2\n" + row + "\n5,6\n"); }).find("line 3"),
              std::string::npos)
        << row;
  }
  EXPECT_NE(error_of([] { parse_table("1,oops\n3,4\n5,6\n"); }).find("line 1"), std::string::npos);
  EXPECT_NE(error_of([] { parse_table("n,x,y\n\"a,1,2\nb,3,4\n\"c,5,6\nd,7,8\n"); }).find("line 2"),
            std::string::npos);
  EXPECT_EQ(parse_table("A title\nx,y\n1,2\n").notes.size(), 1U);
}

TEST(Table, ARowOfTotalsIsNoCity) {
  const std::string rows = "name,x,y\na,1,2.5\nb,3,4\n";
  EXPECT_NE(error_of([&] { parse_table(rows + "Total,4,6.5\n"); }).find("line 4"),
            std::string::npos);
  EXPECT_EQ(parse_table(rows + "c,4,6.5\n").coordinates().size(), 3U);
  EXPECT_EQ(parse_table(rows + "Summit,5,6\n").coordinates().size(), 3U);
}

TEST(Table, AnyRowsSurviveWritingAndReading) {
  const std::vector<std::string> parts{"=", "+",  "-", "@", "'", "\"", ",", ";",
                                       " ", "\n", "#", "é", "a", "1",  "\t"};
  const Scratch scratch;
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    std::string text = "name,x,y,order\n";
    std::vector<Point> points(6);
    for (Point& point : points) {
      std::string name;
      for (int left = random.below(5); left > 0; --left) name += parts[random.below(count(parts))];
      point = {std::ldexp(random.unit() - 0.5, random.below(80) - 40), 1.0 * random.below(2)};
      append_csv_row(text, {name, fmt::to_string(point.x), fmt::to_string(point.y), "mine"});
    }
    SCOPED_TRACE(text);
    const auto instance = meguri::Instance::read(scratch.write("in.csv", text));
    ASSERT_EQ(instance.problem().coordinates(), points);
    const Itinerary tour =
        meguri::solve(instance, {.goal = {.salesmen = 1 + trial % 3}, .method = "lco", .rounds = 1})
            .tour;
    for (const char* name : {"t.csv", "t.tour"}) {
      write_tour(scratch.folder() / name, instance, tour);
      ASSERT_EQ(read_tour(scratch.folder() / name, instance), tour.routes);
    }
    const Problem written = read_instance(scratch.folder() / "t.csv");
    for (City at = 0; at < count(tour.routes[0]); ++at)
      EXPECT_EQ(written.coordinates()[at], points[tour.routes[0][at]]);
  }
}

}  // namespace
}  // namespace meguri::internal::test
