#include <gtest/gtest.h>

#include <array>
#include <string>
#include <tuple>

#include "harness/program.hpp"
#include "harness/reading.hpp"

namespace meguri::internal::test {
namespace {

constexpr std::array tour_names{"t.tour", "t.csv", "t.json", "t.geojson", "t.gpx", "t.kml"};

class Timetable : public ProgramTest {
 protected:
  void SetUp() override {
    write_stops("0 s", "5 min", "300 s", "00:05");
    scratch.write("times.json", R"({"code": "Ok", "durations":
        [[0, 100, 210, 110], [105, 0, 100, 220], [200, 115, 0, 100], [100, 205, 120, 0]]})");
  }

  void write_stops(const char* a, const char* b, const char* c, const char* d) const {
    scratch.write("stops.csv",
                  fmt::format("name,lat,lon,service_time\nA,54.3,10.1,{}\nB,54.31,10.12,{}\n"
                              "C,54.3,10.14,{}\nD,54.29,10.12,{}\n",
                              a, b, c, d));
  }

  const std::string day = "stops.csv --costs times.json ";
};

TEST_F(Timetable, ServiceTimesCountInSeconds) {
  const Printed solved = run("solve " + day + "--salesmen 2 --rounds 1 -q");
  EXPECT_TRUE(mentions(solved.out, "\nlongest 1000\n"));
  EXPECT_TRUE(mentions(solved.out, "takes 16 min 40 s with its visits"));
}

TEST_F(Timetable, EveryFormatHasTheArrivalsAndIsReadBack) {
  for (const auto& [goal, arrival, end] : {std::tuple("", "24:05:00", "24:11:40"),
                                           {"--open --start A", "24:05:00", "24:10:00"},
                                           {"--salesmen 2", "23:58:20", "24:06:40"}}) {
    for (const std::string name : tour_names) {
      SCOPED_TRACE(name + " " + goal);
      const Printed solved =
          run(fmt::format("solve {}{} --depart 23:50 --rounds 1 -q -o {}", day, goal, name));
      EXPECT_TRUE(mentions(solved.out, fmt::format("from 23:50:00 to {}", end)));
      EXPECT_TRUE(name == "t.tour" ? mentions(solved.err, "no place for arrivals")
                                   : mentions(scratch.read(name), arrival));
      EXPECT_EQ(run(fmt::format("check {}{} {}", day, goal, name)).length(), solved.length());
    }
  }
}

TEST_F(Timetable, ATourOutlivesItsServiceTimes) {
  for (const std::string name : tour_names)
    run("solve " + day + "--salesmen 2 --depart 8:00 --rounds 1 -q -o " + name);
  write_stops("0", "1 h", "1 h", "1 h");
  for (const std::string name : tour_names) {
    EXPECT_TRUE(mentions(run("check " + day + name).out, "\nlongest 7600\n")) << name;
    const Printed resumed = run("solve " + day + "--salesmen 2 --rounds 1 --initial-tour " + name);
    EXPECT_TRUE(mentions(resumed.out, "\nlongest 7600\n")) << name;
    EXPECT_FALSE(mentions(resumed.err, "inserted"));
  }
}

TEST_F(Timetable, StopsThatDifferOnlyInServiceTimeAreToldApart) {
  scratch.write("twins.csv", "lat,lon,visit_cost\n1,1,0\n1,2,1\n1,2,900\n1,0,800\n");
  scratch.write("t.csv",
                "lat,lon,visit_cost,order,route\n1,1,0,1,1\n1,2,900,2,1\n"
                "1,1,0,3,2\n1,2,1,4,2\n1,0,800,5,2\n");
  scratch.write("t.json", R"({"routes": [
      {"stops": [{"lat": 1, "lon": 1}, {"lat": 1, "lon": 2, "visit_cost": 900.0}]},
      {"stops": [{"lat": 1, "lon": 1}, {"lat": 1, "lon": 2, "visit_cost": 1}, {"lat": 1, "lon": 0}]}]})");
  for (const std::string name : {"t.csv", "t.json"})
    EXPECT_TRUE(mentions(run("check twins.csv " + name).out, "\nlongest 1245.")) << name;
}

TEST_F(Timetable, NeedsTimes) {
  scratch.write("places.csv", "lat,lon\n1,1\n1,2\n");
  expect_refusal("solve places.csv --depart 08:00", "distances in km");
  expect_refusal("solve places.csv --cost-unit s", "the costs are in km");
  expect_refusal("solve places.csv --cost-unit days", "s, min, h, m, km or mi");
  for (const std::string time : {"8", "8:5", "24:00", "08:60", "8h"})
    expect_refusal("solve places.csv --depart " + time, "a time of day");
}

}  // namespace
}  // namespace meguri::internal::test
