#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/reading.hpp"
#include "model/problem/cost_unit.hpp"
#include "support/text.hpp"

namespace meguri::internal::test {
namespace {

using TextAndPart = std::vector<std::pair<std::string, std::string>>;

/// The rows of costs without the diagonal, and then their unit if it is known.
std::string legs_of(const Problem& problem) {
  return std::string(trimmed(costs_of(problem) + " " + problem.reading.unit));
}

std::string legs_in(std::string_view text, const std::string& cost_column = "") {
  return legs_of(problem_in(text, {.cost_column = cost_column}));
}

Problem stops_with(std::string_view rows, std::string_view costs, ReadOptions options = {}) {
  const Scratch scratch;
  options.costs = scratch.write("costs", costs);
  return problem_in(rows, options);
}

std::string stops_refusal(std::string_view rows, std::string_view costs,
                          const ReadOptions& options = {}) {
  return error_of([&] { stops_with(rows, costs, options); });
}

TEST(RouterReplies, OfValhallaAreReadInBothForms) {
  const std::string verbose =
      R"({"units":"miles","sources":[[{"lat":54,"lon":10},{"lat":53,"lon":9}]],
    "sources_to_targets":[[{"time":0,"distance":0},{"time":5,"distance":0.5,
      "shape":{"type":"LineString","coordinates":[[10,54],[9,53]]}}],
      [{"from_index":1,"to_index":1,"time":0,"distance":0},
       {"from_index":1,"to_index":0,"time":null,"distance":null}]]})";
  EXPECT_EQ(legs_in(verbose), "5 | inf s");
  EXPECT_EQ(legs_in(verbose, "distance"), "0.5 | inf mi");
  EXPECT_EQ(problem_in(verbose).place(1), (Point{53, 9}));
  const std::string concise = R"({"sources_to_targets":{"distances":[[0,1.5],[2,0]],
    "durations":[[0,5],[7,0]],"shapes":[["","a]\"[{"],["b",""]]},"units":"kilometers"})";
  EXPECT_EQ(legs_in(concise), "5 | 7 s");
  EXPECT_EQ(legs_in(concise, "distances"), "1.5 | 2 km");
}

TEST(RouterReplies, OfGraphHopperKeepTheirNulls) {
  const std::string json = R"({"times":[[0,1,2],[null,0,3],[null,null,0]],
    "distances":[[0,4,5],[null,0,6],[null,null,0]],"hints":[{"message":"No connection"}]})";
  EXPECT_EQ(legs_in(json), "4 5 | inf 6 | inf inf m");
  EXPECT_EQ(legs_in(json, "durations"), "1 2 | inf 3 | inf inf s");
  EXPECT_TRUE(mentions(notes_on(json), "--cost-column times"));
  EXPECT_TRUE(mentions(notes_on(json), "'No connection'"));
  EXPECT_EQ(legs_in(R"({"distances":[[0,4,5],[null,0,6],[null,null,0]]})"), "4 5 | 4 6 | 5 6");
  EXPECT_TRUE(
      mentions(error_of([&] { check_departure(problem_in(json), 0); }), "--cost-column times"));
  EXPECT_EQ(legs_in(R"({"distances":[[],[4],[5,6]]})"), "4 5 | 4 6 | 5 6");
}

TEST(RouterReplies, OfGooglesDistanceMatrixHaveAStatusForEachCell) {
  const std::string json = R"({"origin_addresses":["A","B"],"destination_addresses":["A","B"],
    "rows":[{"elements":[{"status":"ZERO_RESULTS"},{"status":"OK","duration":{"text":"1 min","value":50},
      "duration_in_traffic":{"value":80},"distance":{"text":"0.2 mi","value":300}}]},
      {"elements":[{"status":"NOT_FOUND"},{"status":"OK"}]}],"status":"OK"})";
  EXPECT_EQ(legs_in(json), "50 | inf s");
  EXPECT_EQ(legs_in(json, "distances"), "300 | inf m");
  EXPECT_EQ(legs_in(json, "duration_in_traffic"), "80 | inf s");
  EXPECT_EQ(problem_in(json).label(1), "B");
  EXPECT_TRUE(mentions(notes_on(json), "from source 2 to 1 it says 'NOT_FOUND'"));
}

TEST(RouterReplies, OfGooglesRoutesComeInAnyOrderAndOmitZeros) {
  const std::vector<std::string> cells{
      R"({"originIndex":2,"destinationIndex":1,"duration":"6.5s","distanceMeters":60})",
      R"({"destinationIndex":1,"duration":"0s","condition":"ROUTE_EXISTS","status":{}})",
      R"({"duration":"0s"})",
      R"({"originIndex":1,"duration":"3s","distanceMeters":30,"fallbackInfo":{"reason":"LATENCY_EXCEEDED"}})",
      R"({"originIndex":2,"condition":"ROUTE_NOT_FOUND"})",
      R"({"destinationIndex":2,"status":{"code":5,"message":"Not found."}})",
      R"({"origin_index":1,"destination_index":2,"duration":{"seconds":"4"},"distance_meters":40})"};
  for (const std::string& json : {fmt::format("[{}]", join(cells, ",")), join(cells, "\n")}) {
    EXPECT_EQ(legs_in(json), "0 inf | 3 4 | inf 6.5 s");
    EXPECT_EQ(legs_in(json, "distanceMeters"), "0 inf | 30 40 | inf 60 m");
    EXPECT_TRUE(mentions(notes_on(json), "no road for 2 legs"));
    EXPECT_TRUE(mentions(notes_on(json), "'LATENCY_EXCEEDED'"));
  }
}

TEST(RouterReplies, ThatAreRefusalsAreQuoted) {
  const std::string words =
      "This API project is not authorized to use this API. Enable it in the console.";
  for (const char* form :
       {R"({{"code":"InvalidQuery","message":"{}"}})",
        R"({{"error_code":171,"error":"{}","status_code":400,"status":"Bad Request"}})",
        R"({{"message":"{}","hints":[{{"details":"PointNotFoundException"}}]}})",
        R"({{"origin_addresses":[],"error_message":"{}","rows":[],"status":"REQUEST_DENIED"}})",
        R"({{"error":{{"code":403,"message":"{}","status":"PERMISSION_DENIED","details":[]}}}})",
        R"([{{"originIndex":1,"duration":"1s"}},{{"error":{{"code":429,"message":"{}"}}}}])"})
    EXPECT_TRUE(mentions(refusal_of(fmt::format(fmt::runtime(form), words)), words));
  EXPECT_TRUE(
      mentions(refusal_of(R"({"rows":[],"status":"OVER_QUERY_LIMIT"})"), "OVER_QUERY_LIMIT"));
  EXPECT_TRUE(mentions(refusal_of(R"({"message":"hello","points":[{"x":1}]})"), "JSON without"));
  EXPECT_EQ(legs_in(R"({"status":"completed","error":"none","matrix":[[0,1],[2,0]]})"), "1 | 2");
  EXPECT_TRUE(
      mentions(refusal_of(R"({"code":"NoTable","message":"No","matrix":[[0]]})"), "NoTable"));
}

TEST(RouterReplies, ThatAreNotWholeAreRefused) {
  for (const auto& [text, cause] : TextAndPart{
           {R"([{"destinationIndex":1,"duration":"1s"}])", "1 source and 2 destinations"},
           {R"([{"originIndex":1,"destinationIndex":1,"duration":"0s"}])", "from source 1 to 2"},
           {R"([{"originIndex":0,"duration":"1s"},{"originIndex":0,"duration":"2s"}])",
            "two costs"},
           {R"([{"originIndex":-1,"duration":"1s"}])", "originIndex must be"},
           {R"([{"originIndex":0,"duration":"soon"}])", "soon"},
           {R"([{"originIndex":0,"condition":"ROUTE_EXISTS"}])", "no durations and no distances"},
           {R"({"origin_addresses":["A"],"destination_addresses":["B"],
                "rows":[{"elements":[{"duration":{"value":1}}]}]})",
            "not the destinations"},
           {"{\"durations\":[[0,1],\n[1,", "line 2: the JSON ends too soon"},
           {"{\"durations\":[[0,1],\n[1,0]],\n\"code\" 1}", "line 3: this is not valid JSON"}})
    EXPECT_TRUE(mentions(refusal_of(text), cause));
}

TEST(RouterReplies, GetNotesOnDoubtfulCosts) {
  for (
      const auto& [text, note] : TextAndPart{
          {R"({"durations":[[0,1],[-3,0]]})", "negative, such as -3 from source 2 to source 1"},
          {R"({"durations":[[0,1],[3,0]],"fallback_speed_cells":[[0,1],[1,0]]})",
           "2 legs, and guessed"},
          {R"({"durations":[[0,1],[3,0]],"sources":[{"distance":3},{"name":"Quay","distance":2500}]})",
           "source 2 ('Quay') by 2.5 km"}})
    EXPECT_TRUE(mentions(notes_on(text), note));
  EXPECT_EQ(notes_on(R"({"matrix":[[0,1],[-3,0]]})"), "");
  EXPECT_EQ(notes_on(R"({"durations":[[-1,1],[3,-1]],"fallback_speed_cells":[]})"), "");
}

TEST(JsonMatrices, AreNamedAndChosen) {
  const std::string two = R"({"remark":"\"costs\": [[0,9],[9,0]]","matrices":{
    "car":{"durations":[[0,1],[2,0]]},"bike":{"distances":[[0,5],[6,0]],"durations":[[0,3],[4,0]]}}})";
  EXPECT_EQ(legs_in(two), "1 | 2");
  EXPECT_TRUE(mentions(
      notes_on(two), "its car.durations are the costs; for its bike.durations or bike.distances"));
  for (const char* name : {"bike", "Bike.durations", "matrices/bike/durations"})
    EXPECT_EQ(legs_in(two, name), "3 | 4");
  EXPECT_EQ(notes_on(two, {.cost_column = "bike.distances"}), "");
  EXPECT_TRUE(mentions(refusal_of(two, {.cost_column = "van"}),
                       "no matrix 'van'; for its car.durations, "));
  EXPECT_EQ(legs_in(R"([{"matrix":[[0,1],[2,0]]},{"matrix":[[0,3],[4,0]]}])", "matrix_2"), "3 | 4");
  EXPECT_EQ(legs_in(R"({"old":{"costs":[[0,1],[2,0]]},"costs":[[0,3],[NaN,0]]})"), "3 | inf");
  EXPECT_EQ(legs_in(R"({"matrix":[[0,1],[2,0]],"targets":[7,8,9]})"), "1 | 2");
  const std::string tolls = R"({"tolls":[[0,1,2],[1,0,3],[2,3,0]]})";
  EXPECT_TRUE(mentions(refusal_of(tolls), "--cost-column tolls"));
  EXPECT_EQ(legs_in(tolls, "tolls"), "1 2 | 1 3 | 2 3");
}

constexpr const char* three_streets = R"({"durations":[[0,1,2],[3,0,4],[5,6,0]],"sources":[
  {"name":"Ash","location":[10,54]},{"name":"Elm","location":[10.002,54]},{"name":"Oak","location":[10.1,54]}]})";

TEST(SourcePlaces, OverruleStreetNames) {
  const Problem by_places =
      stops_with("street,lat,lon\nElm,54,10\nAsh,54,10.002\nOak,54,10.1\n", three_streets);
  EXPECT_EQ(legs_of(by_places), "1 2 | 3 4 | 5 6 s");
  EXPECT_EQ(notes_of(by_places), "");
  EXPECT_EQ(
      legs_of(stops_with("street,lat,lon\nElm,54,10.002\nAsh,54,10\nOak,54,10.1\n", three_streets)),
      "3 4 | 1 2 | 6 5 s");
  EXPECT_EQ(legs_of(stops_with("name,street\na,Elm\nb,Elm\nc,Oak\n", three_streets)),
            "1 2 | 3 4 | 5 6 s");
  EXPECT_TRUE(mentions(stops_refusal("street,lat,lon\nOak,54,10\nAsh,54,10.1\n", three_streets),
                       "another is near"));
}

TEST(SourcePlaces, AreCheckedAgainstTheStops) {
  EXPECT_TRUE(mentions(stops_refusal("lat,lon\n10,54\n10.002,54\n10.1,54\n", three_streets),
                       "km: latitude and longitude are swapped"));
  EXPECT_TRUE(mentions(
      notes_of(stops_with("name,lat,lon\na,54,10\nb,54,10.002\nc,54.1,10.1\n", three_streets)),
      "source 3 is far from the stop 'c', by 11.1 km"));
  EXPECT_TRUE(mentions(notes_of(stops_with("lat,lon\n54,10.002\n54,10\n54,10.1\n", three_streets)),
                       "another is near"));
}

constexpr const char* ring = "from,to,cost\n1,2,5\n2,3,6\n3,4,7\n4,1,8\n";

TEST(StopNodes, ComeFromTheColumnThatSaysSo) {
  for (const char* heading : {"node", "nearest_node", "Vertex"}) {
    const std::string rows = fmt::format("id,name,{}\n1,a,3\n2,b,4\n", heading);
    EXPECT_EQ(legs_of(stops_with(rows, ring)), "7 | 7");
    EXPECT_TRUE(mentions(notes_of(stops_with(rows, ring)),
                         "their 'id' fits too; to take that, add --node id"));
    EXPECT_EQ(legs_of(stops_with(rows, ring, {.node = "id"})), "5 | 5");
    EXPECT_EQ(legs_of(stops_with(rows, ring, {.id = "id"})), "5 | 5");
  }
  EXPECT_TRUE(mentions(notes_of(stops_with("id,name,node\n1,a,3\n2,b,9\n", ring)),
                       "lacks their 'node' '9'; --node"));
  EXPECT_TRUE(mentions(stops_refusal("id,name,node\n1,a,3\n2,b,9\n3,c,4\n", ring), "--node id"));
  EXPECT_TRUE(mentions(stops_refusal("name,at\na,3\nb,4\n", ring), "--node"));
  EXPECT_EQ(legs_of(stops_with("at\n3\n4\n", ring, {.node = "at"})), "7 | 7");
  EXPECT_EQ(legs_of(stops_with("name,at\na,3\nb,4\n", ring, {.node = "2"})), "7 | 7");
  EXPECT_TRUE(mentions(stops_refusal("name,at\na,3\nb,9\n", ring, {.node = "at"}), "the stop '9'"));
  EXPECT_TRUE(mentions(stops_refusal("name,at\na,3\n", ring, {.node = "x"}), "no column 'x'"));
  EXPECT_TRUE(mentions(refusal_of("x,y\n1,2\n", {.node = "x"}), "--costs"));
}

TEST(StopNodes, ThatAreNotTakenAreNamed) {
  EXPECT_TRUE(mentions(notes_of(stops_with("id,node\n1,n3\n2,n4\n", ring)),
                       "lacks their 'node' 'n3'; --node"));
  const char* stores = ",101,102,103\n101,0,1,2\n102,3,0,4\n103,5,6,0\n";
  EXPECT_TRUE(
      mentions(notes_of(stops_with("name,store\na,103\nb,101\nc,102\n", stores)), "--node store"));
  for (const char* costs : {stores, "from,to,cost\n101,103,1\n"})
    EXPECT_TRUE(mentions(stops_refusal("name,store\na,103\nb,101\n", costs), "--node store"));
}

TEST(StopNodes, MayHaveTheHeadingOfAConstraint) {
  for (const char* heading : {"delivery", "pickup", "load"}) {
    const Problem named =
        stops_with(fmt::format("name,{}\na,y\nb,x\n", heading), ",x,y\nx,0,5\ny,6,0\n");
    EXPECT_EQ(legs_of(named), "6 | 5");
    EXPECT_EQ(notes_of(named), "");
  }
  const char* loads = "id,load\n1,2\n2,1\n";
  EXPECT_FALSE(mentions(notes_of(stops_with(loads, ring)), "fits too"));
  EXPECT_FALSE(mentions(notes_of(stops_with(loads, ring, {.node = "load"})), "not obeyed"));
}

TEST(StopNodes, MayBeShared) {
  for (const char* rows : {"name,node\na,1\nb,2\nc,1\n", "name,node_id\na,1\nb,2\nc,1\n",
                           "node_id,lat,lon\n1,54,10\n2,53,9\n1,54,10\n"}) {
    SCOPED_TRACE(rows);
    EXPECT_EQ(legs_of(stops_with(rows, ring)), "5 0 | 5 5 | 0 5");
    EXPECT_EQ(legs_of(stops_with(rows, "from,to,cost\n1,2,5\n2,1,6\n1,1,9\n",
                                 {.edges = {.is_directed = true}})),
              "5 0 | 6 6 | 0 5");
    EXPECT_EQ(legs_of(stops_with(rows, "[[99,5],[6,99]]", {.node = rows[1] == 'a' ? "2" : "1"})),
              "5 0 | 6 6 | 0 5");
  }
  EXPECT_EQ(legs_of(stops_with("name,town\na,x\nb,y\nc,x\n", ",x,y\nx,inf,5\ny,6,inf\n")),
            "5 0 | 6 6 | 0 5");
  const Problem zones =
      stops_with("name,zone_id\na,1\nb,1\nc,2\n", ",1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n");
  EXPECT_EQ(legs_of(zones), "1 2 | 3 4 | 5 6");
  EXPECT_TRUE(mentions(notes_of(zones), "--node zone_id"));
}

TEST(Constraints, AreSaidNotToBeObeyed) {
  for (const char* name :
       {"tw_start", "TW1 End", "Time Window", "earliest", "dueDate", "Demand (kg)",
        "vehicle_capacities", "ready_time", "load", "quantity", "weight_kg", "Weight (kg)",
        "volume", "open_from", "delivery_start", "earliest_delivery"}) {
    for (
        const char* form :
        {"x,y,{}\n0,1,5\n2,3,6\n", R"({{"matrix":[[0,1],[1,0]],"tasks":[{{"{}":[[0,5]]}}]}})",
         R"({{"type":"Feature","properties":{{"{}":1}},"geometry":{{"type":"Point","coordinates":[9,53]}}}})",
         R"({{"{}":1,"features":[{{"type":"Point","coordinates":[9,53]}}]}})"}) {
      const std::string notes = notes_on(fmt::format(fmt::runtime(form), name));
      EXPECT_TRUE(mentions(notes, fmt::format("'{}' is not obeyed", name)));
      EXPECT_TRUE(mentions(notes, "PyVRP"));
    }
  }
  EXPECT_EQ(notes_on("x,y,delivery_address,latest_order,town\n0,1,a,b,c\n2,3,d,e,f\n"), "");
  EXPECT_EQ(notes_on("x,y,load\n0,1,5\n2,3,6\n", {.visit_cost = "load"}), "");
  EXPECT_TRUE(mentions(notes_on("from,to,cost,capacity\n1,2,1,5\n"), "'capacity' is not obeyed"));
  EXPECT_EQ(notes_on("from,to,capacity\n1,2,5\n"), "");
  for (const char* line : {"TYPE : CVRP", "CAPACITY : 5", "DEMAND_SECTION", "TIME_WINDOW_SECTION"})
    EXPECT_TRUE(mentions(refusal_of(fmt::format("DIMENSION : 2\n{}\n", line)), "PyVRP"));
}

}  // namespace
}  // namespace meguri::internal::test
