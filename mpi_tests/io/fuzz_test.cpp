#include <gtest/gtest.h>
#include <zlib.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "harness/files.hpp"
#include "io/checkpoint_file.hpp"
#include "io/plot/plots.hpp"
#include "io/read/config.hpp"
#include "io/read/instance.hpp"
#include "io/read/optima.hpp"
#include "io/report_file.hpp"
#include "io/write/tour.hpp"
#include "meguri/error.hpp"
#include "meguri/meguri.hpp"
#include "model/problem/itinerary.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace meguri::internal::test {
namespace {

std::string mutated(std::string text, Random& random) {
  static const std::vector<std::string> words{"\n",
                                              "\r",
                                              ",",
                                              ";",
                                              "\"",
                                              "#",
                                              " ",
                                              "\t",
                                              "-1",
                                              "0",
                                              "1e308",
                                              "1e-320",
                                              "nan",
                                              "9223372036854775807",
                                              "-9223372036854775808",
                                              "2147483648",
                                              "\xff\xfe",
                                              "EOF\n",
                                              ":",
                                              std::string(1, '\0'),
                                              "lat",
                                              "z",
                                              "visit_cost",
                                              "\nFIXED_EDGES_SECTION\n1 2\n",
                                              "\nSERVICE_TIME_SECTION\n",
                                              "\nDEPOT_SECTION\n",
                                              "\nSCALE : 1e9\n",
                                              "\nSERVICE_TIME : 5\n",
                                              "POINT (",
                                              "°",
                                              "mm",
                                              "S",
                                              "NA",
                                              "Total",
                                              "  ",
                                              "GEO",
                                              "EXPLICIT",
                                              "[",
                                              "]",
                                              "{}",
                                              "null",
                                              "\x1e",
                                              "<",
                                              "&#0;",
                                              "<a/>",
                                              "<![CDATA[",
                                              "->",
                                              "Route #1:"};
  for (int left = 1 + random.below(4); left > 0; --left) {
    const std::size_t at = random.below(count(text) + 1);
    const int kind = random.below(4);
    if (kind == 0) text.erase(at, random.below(random.coin() ? 4 : 200));
    if (kind == 1) text.replace(at, 1, 1, static_cast<char>(random.below(256)));
    if (kind == 2) text.replace(at, random.below(4), words[random.below(count(words))]);
    if (kind == 3) text.insert(at, text.substr(random.below(count(text) + 1), random.below(40)));
  }
  return text;
}

/// Calls `read` on mutated copies of `sample`, each repaired by `mend` if that is given. A copy
/// must be read, or refused with a printable InputError; sanitizer builds also catch memory errors.
/// MEGURI_FUZZ_RUNS sets the number of copies.
void fuzz(const std::string& sample, const std::function<void(const std::filesystem::path&)>& read,
          const std::function<void(std::string&)>& mend = {}) {
  const char* const asked = std::getenv("MEGURI_FUZZ_RUNS");
  const Scratch scratch;
  Random random(sample.size());
  for (std::int64_t left = parse_integer(asked != nullptr ? asked : "").value_or(150); left > 0;
       --left) {
    std::string text = mutated(sample, random);
    if (mend) mend(text);
    try {
      std::filesystem::remove(scratch.folder() / "in");
      read(scratch.write("in", text));
    } catch (const InputError& error) {
      ASSERT_EQ(printable(error.what()), error.what());
    }
  }
}

std::string content_of(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST(Fuzz, Instances) {
  for (const auto& entry : std::filesystem::recursive_directory_iterator(fixture(""))) {
    if (!entry.is_regular_file()) continue;
    fuzz(content_of(entry.path()), [](const std::filesystem::path& path) {
      const auto instance = meguri::Instance::read(path);
      const Problem& problem = instance.problem();
      Itinerary tour;
      try {
        tour =
            meguri::solve(instance, {.method = instance.is_directed() ? "nn" : "greedy+2opt"}).tour;
      } catch (const NoTourFound&) {
        ASSERT_TRUE(problem.instance.has_forbidden_edges());
        return;
      }
      EXPECT_EQ(why_invalid(problem, {}, tour.routes), std::nullopt);
      EXPECT_TRUE(is_utf8(tour_format("t.csv", problem).format(problem, tour)));
      EXPECT_TRUE(problem.coordinates().empty() || is_utf8(format_tour_plot(problem, tour)));
      for (const char* name : {"t.json", "t.geojson", "t.gpx", "t.kml"}) {
        if (tour_format(name).needs_globe && !problem.is_on_globe()) continue;
        const std::filesystem::path written = path.parent_path() / name;
        const std::string text = tour_format(name).format(problem, tour);
        std::filesystem::remove(written);
        std::ofstream(written) << text;
        EXPECT_NO_THROW(meguri::measure(instance, read_tour(written, instance))) << text;
      }
    });
  }
}

TEST(Fuzz, ToursAndReports) {
  const auto instance = meguri::Instance::read(fixture("stops.csv"));
  const Goal goal{.salesmen = 2};
  const Result result = meguri::solve(instance, {.goal = goal, .rounds = 0});
  for (const char* name : {"t.tour", "t.csv", "t.json", "t.geojson", "t.gpx", "t.kml"}) {
    fuzz(tour_format(name, instance.problem()).format(instance.problem(), result.tour),
         [&](const std::filesystem::path& path) {
           EXPECT_GT(meguri::measure(instance, read_tour(path, instance), goal).length, 0);
         });
  }
  fuzz(format_report(result), [](const std::filesystem::path& path) {
    EXPECT_TRUE(is_utf8(format_trace_plot(read_report(path))));
  });
}

TEST(Fuzz, MapsWithAllTheirParts) {
  for (
      const char* sample :
      {R"({"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:3857"}},"features":[
{"type":"Feature","id":1,"properties":{"a":[1,{}],"service_time":2},"geometry":{"type":
"GeometryCollection","geometries":[{"type":"Point","coordinates":[1e5,2]},{"type":"MultiLineString",
"coordinates":[[[1,2],[3,4]]]}]}},{"type":"Feature","geometry":null}]})",
       R"(<?xml version="1.0" encoding="cp1251"?><!DOCTYPE gpx><gpx><rte><rtept lat="1" lon="2">
<link href="a"/><extensions><field name="id">1</field></extensions></rtept></rte><trk><trkseg>
<trkpt lat="3" lon="4"/></trkseg></trk></gpx>)",
       R"(<kml><Folder><name>F</name><Placemark><ExtendedData><Data name="id"><value>1</value></Data>
</ExtendedData><MultiGeometry><Point><coordinates>1, 2</coordinates></Point><LineString><coordinates>
1,2,0 3,4,0</coordinates></LineString></MultiGeometry></Placemark></Folder></kml>)"}) {
    fuzz(sample, [](const std::filesystem::path& path) {
      const auto instance = meguri::Instance::read(path);
      EXPECT_GE(meguri::measure(instance, read_initial_tour(path, instance).routes).length, 0);
    });
  }
}

TEST(Fuzz, OtherProgramsTours) {
  const auto instance = meguri::Instance::read(fixture("seven.tsp"));
  for (const char* sample :
       {"7\n0 3 5 1 4 2 6\n", "7 7\n0 3 31\n5 3 31\n5 1 38\n1 4 39\n4 2 41\n2 6 36\n6 0 36\n",
        ",path\n0,0\n1,3\n2,5\n3,1\n4,4\n5,2\n6,6\n", R"({"tour":[[0,3,5,0],[0,1,4,2,6,0]]})",
        "COMMENT : Length = 1_2\nTOUR_SECTION\n1\n4\n6\n8\n2\n5\n3\n7\n-1\nEOF\n",
        "vehicle,step,node\nA,0,0\nA,1,3\nA,2,5\nB,0,0\nB,1,1\nB,2,4\nB,3,2\nB,4,6\n",
        "Route #1: 3 5\nRoute #2: 1 4 2 6\nCost 3\n",
        "Route:\n[1] 0 Load(1) -> 3 -> 5 -> 0 (#2)\n"}) {
    fuzz(sample, [&](const std::filesystem::path& path) {
      const Goal goal{.salesmen = 2};
      const Options options{.goal = goal,
                            .rounds = 0,
                            .initial_routes = read_initial_tour(path, instance, goal).routes};
      EXPECT_GE(meguri::solve(instance, options).tour.length, 252);
    });
    fuzz(sample, [&](const std::filesystem::path& path) {
      EXPECT_GE(meguri::measure(instance, read_tour(path, instance)).length, 252);
    });
  }
}

TEST(Fuzz, ConfigsAndOptima) {
  fuzz("# A run\nseed = 3\noutput = \"a b\" # Here\nquiet\n",
       [](const std::filesystem::path& path) { EXPECT_LT(read_config_file(path).size(), 99U); });
  fuzz("name,salesmen,optimum\na,1,3\nb,2,4.5\n",
       [](const std::filesystem::path& path) { EXPECT_LT(read_optima(path).size(), 99U); });
}

TEST(Fuzz, CheckpointsUnderAGoodChecksum) {
  const Problem problem = read_instance(fixture("clean.tsp"));
  const auto reseal = [](std::string& bytes) {
    if (bytes.size() < 4) return;
    const auto checksum = static_cast<std::uint32_t>(
        crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size() - 4));
    std::memcpy(bytes.data() + bytes.size() - 4, &checksum, 4);
  };
  fuzz(
      content_of(fixture("clean.format1.ckpt")),
      [&](const std::filesystem::path& path) {
        EXPECT_EQ(why_invalid(problem, {}, {read_checkpoint(path, problem).tour}), std::nullopt);
      },
      reseal);
}

}  // namespace
}  // namespace meguri::internal::test
