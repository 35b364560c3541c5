#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "harness/reading.hpp"
#include "meguri/meguri.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

using Routes = std::vector<Route>;
using Cases = std::vector<std::pair<std::string, std::string>>;
using testing::IsSubstring;

meguri::Instance instance_of(std::string_view text) {
  return meguri::Instance::read(Scratch().write("in", text));
}

TourFile parse_tour(std::string_view text, const Goal& goal = {}) {
  return read_tour_file(Scratch().write("t", text), meguri::Instance::read(fixture("seven.tsp")),
                        goal);
}

/// Why the text is no valid tour of seven.tsp.
std::string fault_of(std::string_view text, const Goal& goal = {}) {
  try {
    measure(meguri::Instance::read(fixture("seven.tsp")), parse_tour(text, goal).routes, goal);
  } catch (const InvalidTour& error) {
    return spelled(message_of(error), Front::program);
  }
  return "valid";
}

TEST(TourFiles, OtherProgramsToursAreReadWithANote) {
  for (const auto& [text, note] :
       Cases{{"1 4 6 2 5 3 7 1\n", "the first city repeated"},
             {"7\n0 3 5 1 4 2 6 \n", "Concorde"},
             {"7\r\n0\r\n3\r\n5\r\n1\r\n4\r\n2\r\n6\r\n", "Concorde"},
             {"7\n1 4 6 2 5 3 7\n", "a count"},
             {"path\n0\n3\n5\n1\n4\n2\n6\n", "numbered from 0"},
             {"0\n0\n3\n5\n1\n4\n2\n6\n", "under a heading"},
             {",0\n0,0\n1,3\n2,5\n3,1\n4,4\n5,2\n6,6\n", "second column"},
             {"7 7\n0 3 31\n3 5 31\n5 1 38\n1 4 39\n4 2 41\n2 6 36\n6 0 36\n", "linkern"},
             {"7 7\n0 3 31\n0 6 36\n1 4 39\n1 5 38\n2 4 41\n2 6 36\n3 5 31\n", "linkern"},
             {"from,to\n1,4\n2,5\n3,7\n4,6\n5,3\n6,2\n7,1\n", "edges"},
             {"path;seen\n0;y\n3;y\n5;y\n1;n\n4;n\n2;n\n6;n\n", "the cities under 'path'"},
             {"order,city\n7,7\n1,1\n2,4\n3,6\n4,2\n5,5\n6,3\n", "sorted by 'order'"},
             {"```json\n[0,3,5,1,4,2,6]\n```\n", "a JSON array"},
             {"from,to,km\n1,4,.5\n4,6,1\n6,2,1\n2,5,1\n5,3,1\n3,7,1\n7,1,1\n", "edges"},
             {"[0, 3, 5, 1, 4, 2, 6]", "a JSON array, with the cities numbered from 0"},
             {R"({"length":252,"best_tour":["1","4","6","2","5","3","7"]})", "'best_tour'"},
             {"[[0,3],[3,5],[5,1],[1,4],[4,2],[2,6],[6,0]]", "a pair for each edge"},
             {"[0 3 5 1\n 4 2 6]", "numbered from 0"},
             {"0.0e+00\n3.0e+00\n5.0e+00\n1.0e+00\n4.0e+00\n2.0e+00\n6.0e+00\n", "numbered from 0"},
             {"[1] 1 4 6 2\n[5] 5 3 7 1\n", "repeated"},
             {"1-4-6-2-5-3-7-1", "repeated"},
             {"Objective: 252 miles\nRoute for vehicle 0:\n 0 -> 3 -> 5 -> 1 -> 4 -> 2 -> 6 -> 0\n"
              "Route distance: 252miles\n",
              "numbered from 0"},
             {"Route #1: 3 5 1 4 2 6\nCost 252\n", "leave out the depot"},
             {"TOUR_SECTION\n0 3 5 1 4 2 6 -1\n", "numbered from 0"}}) {
    SCOPED_TRACE(text);
    const TourFile file = parse_tour(text);
    EXPECT_EQ(file.routes, (Routes{{0, 3, 5, 1, 4, 2, 6}}));
    EXPECT_PRED_FORMAT2(IsSubstring, note, notes_of(file));
  }
}

TEST(TourFiles, AListOfTheIdsMeansJustThat) {
  for (const char* text : {"6\n1\n4\n7\n2\n5\n3\n", "6\n1 4 7 2 5 3\n", "6,1,4,7,2,5,3",
                           "NAME : t\n6 1 4 7 2 5 3 -1\nEOF\n"}) {
    const TourFile file = parse_tour(text);
    EXPECT_EQ(file.routes, (Routes{{5, 0, 3, 6, 1, 4, 2}})) << text;
    EXPECT_EQ(notes_of(file), "");
  }
}

TEST(TourFiles, PositionsAndNamesServeWhereIdsCannot) {
  const auto instance = instance_of("id,name,x,y\n30,a b,0,0\n10,c,1,0\n20,d,0,1\n");
  for (const char* text :
       {"10 30 20", "1 0 2", "2 1 3", "3\n1 0 2\n", "name\nc\na b\nd\n", "c -> a b -> d -> c",
        "x,y,id\n1,0,10\n0,0,30\n0,1,20\n", "name,eta\nc,9:00\na b,9:30\nd,10:00\n",
        R"(["c","a b","d"])", R"([{"id":10},{"id":30},{"id":20}])"}) {
    EXPECT_EQ(read_tour(Scratch().write("t", text), instance), (Routes{{1, 0, 2}})) << text;
  }
}

TEST(TourFiles, SeveralSalesmenAreReadInEverySpelling) {
  const Routes routes{{0, 3, 5}, {0, 1, 4, 2, 6}};
  for (const char* text :
       {"COMMENT : Length = 200_300\nDIMENSION : 8\nTOUR_SECTION\n1 4 6 8 2 5 3 7 -1\nEOF\n",
        "NAME : seven.300.tour\nCOMMENT : Found by LKH\nTOUR_SECTION\n7 1 4 6 8 2 5 3 -1\n",
        "seven, Cost: 200_300\nThe tours traveled by the 2 salesmen are:\n"
        "1 4 6 1 (#2)  Cost: 100\n1 2 5 3 7 1 (#4)  Cost: 200\n",
        "vehicle,step,node\nA,0,0\nA,1,3\nA,2,5\nA,3,0\nB,0,0\nB,1,1\nB,2,4\nB,3,2\nB,4,6\nB,5,0\n",
        "Route #1: 3 5\nRoute #2: 1 4 2 6\nCost 300\n",
        "Route for vehicle 0:\n 0 Load(0) ->  3 Load(1) ->  5 Load(2) ->  0 Load(2)\n"
        "Distance of the route: 100m\nRoute for vehicle 1:\n 0 -> 1 -> 4 -> 2 -> 6 -> 0\n",
        R"({"routes":[[0,3,5,0],[0,1,4,2,6,0]]})", "1 4 6 -1 1 2 5 3 7 -1"}) {
    EXPECT_EQ(parse_tour(text).routes, routes) << text;
  }
  // Without the goal these are wrong tours of one salesman.
  for (const char* text :
       {"TOUR_SECTION\n1 4 6 8 2 5 3 7 -1\n", "1 4 6 1 2 5 3 7 1", "0 3 5 0 0 1 4 2 6 0"}) {
    EXPECT_EQ(parse_tour(text, {.salesmen = 2}).routes, routes) << text;
    EXPECT_PRED_FORMAT2(IsSubstring, "add --salesmen", fault_of(text));
  }
}

TEST(TourFiles, WrongToursStayInvalid) {
  for (const auto& [text, cause] :
       Cases{{"1 4 6 2 5 3 1", "city 7 is missing"},
             {"1 4 6 2 5 3 7 4", "city 4 is visited twice"},
             {"1 4 6 2 5 3 7 1 1", "city 1 is visited twice"},
             {"0 4 6 2 5 3 7", "has no city 0"},
             {"0 3 5 1 4 2", "city 7 is missing"},
             {"2 3 4 5 6 7 8", "has no city 8"},
             {"7\n0 3 5 1 4 2\n", "7 cities are promised, but 6 follow"},
             {"7\n0 3 5 1 4 2 2\n", "visited twice"},
             {"8\n0 3 5 1 4 2 6 7\n", "has no city 7"},
             {"7 7\n0 1 1\n1 2 1\n2 0 1\n3 4 1\n4 5 1\n5 6 1\n6 3 1\n",
              "line 5: this edge is not joined"},
             {"7 7\n0 3 1\n3 5 1\n5 1 1\n", "7 edges are promised, but 3 follow"},
             {"7 6\n0 3 1\n3 5 1\n5 1 1\n1 4 1\n4 2 1\n2 6 1\n", "no edge leads back"},
             {"[0,3,5,1,4,2,2]", "visited twice"},
             {"NAME : eight.9.tour\nCOMMENT : Found by LKH\nTOUR_SECTION\n1 4 6 8 2 5 3 7\n",
              "no city 8"}}) {
    EXPECT_PRED_FORMAT2(IsSubstring, cause, fault_of(text));
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "it is no path", fault_of("1 4 6 2 5 3 7 1", {.is_open = true}));
  for (const auto& [text, cause] : Cases{{"1 4\n6 x 5 3 7", "line 2: a city's id must be"},
                                         {"1 4 6.5 2 5 3 7", "not '6.5'"},
                                         {"path\nNaN\n3\n5\n", "line 2: a city's id must be"},
                                         {"[1,null]", "not 'null'"},
                                         {R"({"a":1})", "this is not a tour"},
                                         {"some words", "this is not a tour"},
                                         {"<svg></svg>", "this is not a tour"}}) {
    EXPECT_PRED_FORMAT2(IsSubstring, cause, error_of([&tour = text] { parse_tour(tour); }));
  }
}

TEST(TourFiles, EveryWrittenFormatIsReadBack) {
  const Scratch scratch;
  // Twins on the depot's spot, awkward text, the date line, and headings that tours add.
  for (const char* table :
       {"name,lat,lon,order\nd,1e-7,180,9\n<a&\"b,2,-179,8\nd,1e-7,180,7\n\"=\x01\n\",3,170,6\ne,3,"
        "170,5\n",
        "node,WKT\n5,SRID=4326;POINT (0 0)\n4,SRID=4326;POINT (1 1)\n3,SRID=4326;POINT (0 "
        "0)\n2,SRID=4326;POINT (1 1)\n1,SRID=4326;POINT (2 0)\n",
        "id,lat,lon\nA,0,0\nB,1,1\nC,0,0\n 7,1,1\nE,2,0\n", "lat,lon\n0,0\n1,1\n2,3\n4,1\n2,0\n",
        "DIMENSION: 5\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n5 1.3 2\n4 2 2\n3 3 1\n2 1 1\n1 "
        "0 0\n"}) {
    const auto instance = instance_of(table);
    for (const auto& [goal, routes] :
         std::vector<std::pair<Goal, Routes>>{{{}, {{0, 3, 1, 4, 2}}},
                                              {{.is_open = true}, {{0, 3, 1, 4, 2}}},
                                              {{.salesmen = 2}, {{0, 3, 1}, {0, 4, 2}}},
                                              {{.salesmen = 2}, {{0, 3, 2}, {0, 4, 1}}}}) {
      for (const char* name : {"t.geojson", "t.gpx", "t.kml", "t.json"}) {
        SCOPED_TRACE(fmt::format("{} of {}", name, table));
        write_tour(scratch.folder() / name, instance, measure(instance, routes, goal));
        const TourFile file = read_tour_file(scratch.folder() / name, instance, goal);
        EXPECT_EQ(file.routes, routes) << scratch.read(name);
        EXPECT_EQ(notes_of(file), "");
      }
    }
  }
}

TEST(TourFiles, MapsAndRowsFromOtherProgramsAreMatchedByPosition) {
  const auto instance = instance_of("name,lat,lon\na,1.0000004,2\nb,3,4.1234567\nc,5,6\n");
  for (const char* text :
       {"<gpx><rte><rtept lat='3' lon='4.123457'><name>RPT1</name></rtept><rtept lat='1' lon='2'/>"
        "<rtept lat='5' lon='6'/><rtept lat='3' lon='4.123457'/></rte></gpx>",
        R"({"type":"LineString","coordinates":[[4.12346,3],[2,1],[6,5],[4.12346,3]]})",
        ",name,lat,lon\n1,b,3.0,4.1234567\n0,a,1.0000004,2.0\n2,c,5.0,6.0\n",
        "<gpx><wpt lat='3' lon='4.123457'/><wpt lat='1' lon='2'/><wpt lat='5' lon='6'/></gpx>"}) {
    EXPECT_EQ(read_tour(Scratch().write("t", text), instance), (Routes{{1, 0, 2}})) << text;
  }
  EXPECT_THROW(read_tour(Scratch().write("t", "<gpx><wpt lat='1.001' lon='2'/></gpx>"), instance),
               InvalidTour);
}

TEST(TourFiles, PlacesAreFoundOnEitherSideOfRoundNumbers) {
  std::vector<Place> places;
  std::string gpx = "<gpx><rte>";
  for (int at = 0; at < 3000; ++at) {
    places.push_back({50 + at / 100.0 + (at % 3 - 1) * 4e-6, at / 100.0 - 15});
    gpx += fmt::format("<rtept lat='{:.2f}' lon='{:.2f}'/>", places[at].latitude,
                       places[at].longitude);
  }
  EXPECT_EQ(
      read_tour(Scratch().write("t", gpx + "</rte></gpx>"), meguri::Instance::from_places(places)),
      Routes{identity_tour(count(places))});
}

TEST(TourFiles, YesterdaysTourIsMended) {
  const Scratch scratch;
  const auto yesterday = instance_of("name,lat,lon\na,0,0\ngone,-1,1\nb,0,2\nc,2,2\nd,2,0\n");
  const auto today = instance_of("name,lat,lon\nd,2,0\nnew,2.1,1\nc,2,2\nb,0,2\na,0,0\nnext,1,0\n");
  for (const char* name : {"t.csv", "t.geojson", "t.gpx", "t.kml", "t.json"}) {
    SCOPED_TRACE(name);
    const auto path = scratch.folder() / name;
    write_tour(path, yesterday, measure(yesterday, {{0, 1, 2, 3, 4}}));
    const TourFile file = read_initial_tour(path, today);
    EXPECT_EQ(file.routes, (Routes{{4, 3, 2, 1, 0, 5}}));
    EXPECT_PRED_FORMAT2(IsSubstring, "1 stop that the instance no longer has is dropped, and 2 new",
                        notes_of(file));
    EXPECT_THROW(read_tour(path, today), InvalidTour);
    EXPECT_THROW(read_initial_tour(path, instance_of("name,lat,lon\na,0,0\nz,9,9\n")), InvalidTour);
    // Both routes lose their depot.
    write_tour(path, yesterday,
               measure(yesterday, {{1, 0, 2}, {1, 3, 4}}, {.salesmen = 2, .start = 1}));
    EXPECT_EQ(read_initial_tour(path, today, {.salesmen = 2}).routes, (Routes{{4, 3, 2, 1, 0, 5}}));
  }
  const auto slower = instance_of("x,y,visit_cost\n0,0,5\n1,1,6\n");
  EXPECT_EQ(
      read_initial_tour(scratch.write("t", "x,y,visit_cost,order\n1,1,2,1\n0,0,3,2\n"), slower)
          .routes,
      (Routes{{1, 0}}));
  EXPECT_PRED_FORMAT2(IsSubstring, "by their rows",
                      notes_of(read_initial_tour(scratch.write("t", "1 2 3 4 5"), today)));
}

}  // namespace
}  // namespace meguri::internal::test
