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
#include "io/common/city_rows.hpp"
#include "io/read/instance.hpp"
#include "io/write/tour.hpp"
#include "model/problem/itinerary.hpp"

namespace meguri::internal::test {
namespace {

using Places = std::vector<Point>;
using testing::IsSubstring;

Problem parse_map(std::string_view text, const ReadOptions& options = {}) {
  return read_instance(Scratch().write("map", text), options);
}

std::string feature(std::string_view geometry, std::string_view properties = "{}") {
  return fmt::format(R"({{"type":"Feature","geometry":{},"properties":{}}})", geometry, properties);
}

std::string point(std::string_view coordinates, std::string_view properties = "{}") {
  return feature(fmt::format(R"({{"type":"Point","coordinates":[{}]}})", coordinates), properties);
}

std::string collection(const std::vector<std::string>& features, std::string_view crs = "") {
  return fmt::format(
      R"({{"features":[{}],{}"type":"FeatureCollection"}})", fmt::join(features, ",\n"),
      crs.empty() ? ""
                  : fmt::format(R"("crs":{{"type":"name","properties":{{"name":"{}"}}}},)", crs));
}

std::string repeated(std::string_view text, int times) {
  return fmt::to_string(fmt::join(std::vector(times, text), ""));
}

TEST(Maps, EverySpellingGivesTheSamePlacesAndNames) {
  const std::string a = point("10.5,54", R"({"name":"Å & B"})");
  const std::string b = point(R"("-3", "-20.25", 7)", R"({"name":"C"})");
  const std::string dos_route =
      "<?xml version='1.0' encoding='IBM850'?><gpx><rte><name>R</name>"
      "<rtept lat='54' lon='10.5'><name>\x8f &amp; B</name></rtept>"
      "<rtept lat='-20.25' lon='-3'><name>C</name></rtept><rtept lat='54' "
      "lon='10.5'/></rte></gpx>";
  for (const std::string& text : std::vector<std::string>{
           collection({a, b}), collection({a, b}, "urn:ogc:def:crs:OGC:1.3:CRS84"),
           fmt::format("{}\r\n{}", a, b), fmt::format("\x1e{}\n\x1e{}\n", a, b),
           fmt::format("[{},{}]", a, b), collection({a}) + collection({b}),
           "// Stops\n```json\n" + collection({a, "/* B */" + b}) + "\n```",
           R"(
<?xml version="1.0"?><!-- <kml> --><g:gpx xmlns:g="urn:x"><g:metadata><g:name>M</g:name></g:metadata>
<g:wpt lon="10.5" lat="54"><g:name>&#197; &amp; B</g:name></g:wpt>
<g:wpt lat=' -20.25' lon='-3'><g:name><![CDATA[C]]></g:name></g:wpt></g:gpx>)",
           dos_route,
           R"(<kml><Document><name>D</name><Placemark><Point><coordinates>
  10.5, 54, 0
</coordinates></Point><name>Å &amp; B</name><LookAt><latitude>1</latitude></LookAt></Placemark>
<Folder><Folder><Placemark><name>C</name><MultiGeometry><Point><coordinates>-3,-20.25</coordinates>
</Point></MultiGeometry></Placemark></Folder></Folder></Document></kml>)"}) {
    SCOPED_TRACE(text);
    const Problem problem = parse_map(text);
    EXPECT_TRUE(problem.is_on_globe());
    ASSERT_EQ(problem.coordinates(), (Places{{54, 10.5}, {-20.25, -3}}));
    EXPECT_EQ(problem.label(0), "Å & B");
    EXPECT_EQ(find_city(problem, "C"), 1);
  }
  EXPECT_EQ(parse_map(R"({"type":"MultiPoint","coordinates":[[1,2],[3,4]]})").coordinates(),
            (Places{{2, 1}, {4, 3}}));
}

TEST(Maps, PropertiesKeepTheirValuesAndTypes) {
  const Problem problem = parse_map(collection(
      {point("1,2", R"({"id":7,"load":2.50,"zip":"007","tags":{"a":[true]},"service_time":0})"),
       point("3,4", R"({"id":3,"load":null,"late":"=x","service_time":5})")}));
  EXPECT_EQ(problem.ids.of(1), 3);
  EXPECT_EQ(problem.visit_costs, (std::vector<double>{0, 5}));
  const Itinerary tour = itinerary_of(problem, {}, {{0, 1}});
  EXPECT_PRED_FORMAT2(IsSubstring, R"({"id":7,"load":2.50,"zip":"007","tags":{"a":[true]},)",
                      tour_format("t.geojson").format(problem, tour));
  EXPECT_PRED_FORMAT2(IsSubstring, "\n3,,,,5,'=x,4,3,2,",
                      tour_format("t.csv").format(problem, tour));

  const Problem garmin = parse_map(
      "<gpx><wpt lat='1' lon='2'><ele>3</ele><link href='u'><text>t</text></link><extensions>"
      "<x:Address><x:Street>a</x:Street><x:Street>b</x:Street></x:Address></extensions></wpt></"
      "gpx>");
  EXPECT_EQ(garmin.table->header,
            (Cells{"ele", "link", "Street", "Street_2", "latitude", "longitude"}));
  EXPECT_EQ(garmin.table->row(0), (Cells{"3", "u", "a", "b", "1", "2"}));

  const Problem earth = parse_map(
      "<kml><Folder><name>F</name><Placemark><ExtendedData><Data name='a'><value>5</value></Data>"
      "<SchemaData schemaUrl='#s'><SimpleData name='latitude'>9</SimpleData></SchemaData>"
      "</ExtendedData><Point><coordinates>2,1</coordinates></Point></Placemark></Folder></kml>");
  EXPECT_EQ(earth.table->header, (Cells{"a", "latitude", "folder", "point_latitude", "longitude"}));
  EXPECT_EQ(earth.table->row(0), (Cells{"5", "9", "F", "1", "2"}));
}

TEST(Maps, NumbersAndTimesMeanWhatTheyDoInATable) {
  const Problem problem =
      parse_map(collection({point("10,50", R"({"name":"012","service_time":"00:10"})"),
                            point("11,51", R"({"name":"001","service_time":"1:30"})"),
                            point("0,0", R"({"name":"002","service_time":"0:05"})")}));
  EXPECT_EQ(problem.ids.of(0), 12);
  EXPECT_EQ(problem.visit_costs, (std::vector<double>{10, 90, 5}));
  EXPECT_PRED_FORMAT2(IsSubstring, "line 3: city '002' is at 0, 0", notes_of(problem));
}

TEST(Maps, WhatIsSkippedOrAssumedIsNoted) {
  const std::string line = feature(R"({"type":"LineString","coordinates":[[0,0],[1,1]]})");
  const std::string track = "<trk><trkseg><trkpt lat='1' lon='2'/></trkseg></trk>";
  for (const auto& [text, note] : std::vector<std::pair<std::string, std::string>>{
           {collection({point("1,2"), line, line}), "skipped 2 lines (from line 2)"},
           {collection({point("1,2"), feature("null")}), "1 feature without a position (line 2)"},
           {collection({point("1,2", R"({"id":null})")}), "numbered from 1 instead"},
           {collection({point("1,2")}, "EPSG:4258"), "in EPSG:4258, are taken for degrees"},
           {"<gpx><wpt lat='1' lon='2'/>" + track + "</gpx>", "skipped 1 track"},
           {"<gpx>" + track + "</gpx>", "its track points are the cities"},
           {"<kml><NetworkLink/><Placemark><MultiGeometry><Polygon/><Point><coordinates>1,2"
            "</coordinates></Point></MultiGeometry></Placemark></kml>",
            "1 link to another file (line 1), 1 polygon"}}) {
    const Problem problem = parse_map(text);
    EXPECT_EQ(problem.instance.size(), 1) << text;
    EXPECT_PRED_FORMAT2(IsSubstring, note, notes_of(problem));
  }
}

TEST(Maps, ProjectedCoordinatesAreNoDegrees) {
  const Problem plane = parse_map(collection({point("500000,6000000"), point("500300,6000400")},
                                             "urn:ogc:def:crs:EPSG::25832"));
  EXPECT_EQ(plane.units.distance(plane.instance, 0, 1), 500);
  EXPECT_PRED_FORMAT2(IsSubstring, "EPSG:25832, are taken for points in a plane", notes_of(plane));
  // GDAL projects 52.52 north, 13.405 east to these metres.
  const Point place =
      parse_map(collection({point("1492237.774083832,6894699.801282422")}, "EPSG:3857")).place(0);
  EXPECT_NEAR(place.x, 52.52, 1e-9);
  EXPECT_NEAR(place.y, 13.405, 1e-9);
}

TEST(Maps, FaultsAreNamedWithTheirLines) {
  const std::string good = point("1,2");
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {collection({good, point("35.6,139.7")}), "line 2: the latitude 139.7"},
           {collection({good, point("500000,6000000")}), "if they are projected"},
           {collection({good, point("1")}), "line 2: a position must be"},
           {collection({good, point("1,null")}), "line 2: a coordinate must be"},
           {collection({good, point("1,NaN")}), "line 2: this is not valid JSON"},
           {collection({good, feature(R"({"type":"Circle"})")}), "line 2: a geometry's type"},
           {good + "\n" + good.substr(0, 40), "line 2: the JSON ends too soon"},
           {collection({}), "the map has no points"},
           {feature(R"({"type":"Polygon","coordinates":[[[0,0]]]})"), "only 1 polygon"},
           {"<gpx>\n<wpt lat='1,5' lon='2'/></gpx>", "line 2: lat must be a number"},
           {"<gpx>\n<wpt lat='1'/></gpx>", "line 2: the point has no lon"},
           {"\n<gpx>\n<wpt lat='1' lon='2'/>", "line 3: the XML ends too soon"},
           {"<gpx>\n<wpt lat='1' lon='2'><name>A & B</name></wpt></gpx>", "write & as &amp;"},
           {"<kml><Placemark><address>A</address></Placemark></kml>", "an address but no coord"},
           {"<kml><Placemark><Point>\n<coordinates>1,5,2,5</coordinates></Point></Placemark></kml>",
            "line 2: coordinates must be"}}) {
    EXPECT_PRED_FORMAT2(IsSubstring, cause, error_of([&map = text] { parse_map(map); }));
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "line 2: id '5' appears twice", error_of([] {
                        const std::string twin = point("1,2", R"({"n":5})");
                        parse_map(collection({twin, twin}), {.id = "n"});
                      }));
}

TEST(Maps, EntitiesNestingAndCopiesAreLimited) {
  const std::string waypoint = "<gpx><wpt lat='1' lon='2'><name>&e;</name></wpt></gpx>";
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"<!DOCTYPE gpx [<!ENTITY e 'text'>]>" + waypoint, "defines entities"},
           {"<!DOCTYPE gpx [<!ENTITY e SYSTEM 'other.txt'>]>" + waypoint, "defines entities"},
           {"<!DOCTYPE gpx SYSTEM 'other.dtd'>" + waypoint, "the entity 'e' is not defined"},
           {"<kml>" + repeated("<Folder>", 100'000), "nested deeper than the limit of 100"},
           {point(repeated("[", 100'000)), "nested deeper than the limit of 100"},
           {feature(R"({"type":"MultiPoint","coordinates":[)" + repeated("[1,2],", 300) + "[1,2]]}",
                    R"({"a":")" + std::string(1 << 20, 'a') + "\"}"),
            "past the limit of 256 MiB"}}) {
    EXPECT_PRED_FORMAT2(IsSubstring, cause, error_of([&map = text] { parse_map(map); }));
  }
  std::vector<std::string> features(1001);
  for (int at = 0; at < count(features); ++at)
    features[at] = point("1,2", fmt::format(R"({{"p{}":1}})", at));
  EXPECT_PRED_FORMAT2(IsSubstring, "only the first 1000 names",
                      notes_of(parse_map(collection(features))));
}

}  // namespace
}  // namespace meguri::internal::test
