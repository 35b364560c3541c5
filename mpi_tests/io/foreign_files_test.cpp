#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "io/read/instance.hpp"

namespace meguri::internal::test {
namespace {

using namespace std::string_literals;

Problem parse_foreign(std::string_view text) { return read_instance(Scratch().write("in", text)); }

TEST(ForeignFiles, AreNamedForWhatTheyAre) {
  const std::string zip = "PK\3\4" + std::string(26, '\0');
  for (const auto& [text, kind] : std::vector<std::pair<std::string, std::string>>{
           {zip + "xl/workbook.xml", "a workbook"},
           {zip + "mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "a workbook"},
           {zip + "doc.kml", "a KMZ file"},
           {zip + "stops.csv", "a zip archive"},
           {"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"s, "an image"},
           {"\xff\xd8\xff\xe0\0\x10JFIF"s, "an image"},
           {"%PDF-1.4\n1 0 obj\n2 0 obj\n", "a PDF document"},
           {"\0\0\x27\x0a"s + std::string(96, '\0'), "a shapefile"},
           {"\xfd\x37zXZ\0\0"s, "not with gzip"},
           {"; A board\r\nM48\r\nINCH\r\n%\r\nT01\r\nX0100Y-0200\r\nX0300Y0400\r\n",
            "a drill file"},
           {"G04 Pads*\n%FSLAX46Y46*%\nX10Y20D03*\nX30Y40D03*\n", "a Gerber file"},
           {"g21\ng0 x1 y2\ng1 x3.5 y4 f100 ; cut\n", "G-code"},
           {"IN;SP1;PU10,20;PD30,40;\n", "HPGL"},
           {"  0\nSECTION\n  2\nENTITIES\n", "DXF"},
           {"<!doctype html>\n<p>\n1,2\n3,4\n</p>\n", "a web page"},
           {"<?xml version='1.0'?>\n<svg></svg>", "an image (SVG)"},
           {"<osm><node lat='1' lon='2'/></osm>", "OpenStreetMap"},
           {R"({"type":"Topology","arcs":[],"objects":{"type":"Point","coordinates":[1,2]}})",
            "TopoJSON"},
           {R"([{"lat":1,"lon":2}])", "JSON without GeoJSON's features"},
           {"PROBLEM_FILE = a.tsp\nRUNS = 1\n", "a parameter file of LKH"},
           {".1 .2 .3 .4 .5 .6 output 1 3 2 1\n", "a whole instance of 3 points"},
           {"1,2,3,4,5,6,7,8,9,1\n9,8,7,6,5,4,3,2,1,9\n", "a whole instance of 5 points"}}) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, kind,
                        error_of([&file = text] { parse_foreign(file); }));
  }
}

TEST(ForeignFiles, TablesThatResembleThemAreStillRead) {
  for (const char* text :
       {"BMW,1,2\nAudi,3,4\n", "name x y\nG1 1 2\nM48 3 4\n", "name,x,y\nX1Y1,1,2\nX2Y2,3,4\n",
        "<name>,x,y\na,1,2\nb,3,4\n", "[id],x,y\n1,1,2\n2,3,4\n", "{stops}\nx,y\n1,2\n3,4\n"}) {
    EXPECT_EQ(parse_foreign(text).coordinates(), (std::vector<Point>{{1, 2}, {3, 4}})) << text;
  }
}

}  // namespace
}  // namespace meguri::internal::test
