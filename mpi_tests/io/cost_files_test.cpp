#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "harness/reading.hpp"
#include "io/cells/cells.hpp"
#include "io/read/costs/cost_table.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace meguri::internal::test {
namespace {

std::string labels_of(const Problem& problem) {
  std::string text;
  for (City city = 0; city < problem.instance.size(); ++city)
    text.append(city > 0 ? "," : "").append(problem.label(city));
  return text;
}

void expect_costs(const std::string& costs, const std::vector<std::string>& texts,
                  const std::string& labels = "1,2,3,4", const ReadOptions& options = {}) {
  for (const std::string& text : texts) {
    SCOPED_TRACE(text);
    const std::string refusal = refusal_of(text, options);
    EXPECT_EQ(refusal, "no error");
    if (refusal != "no error") continue;
    const Problem problem = problem_in(text, options);
    EXPECT_EQ(costs_of(problem), costs);
    EXPECT_EQ(labels_of(problem), labels);
  }
}

constexpr const char* symmetric = "12.5 13 14 | 12.5 23 24 | 13 23 34 | 14 24 34";
constexpr const char* directed = "12.5 13 inf | 21 23 24 | 31 -32 34 | 41 42 43";

TEST(CostCells, AreParsedAsTheStandardLibraryDoes) {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const double value = (random.unit() - 0.2) * std::pow(10, random.below(24) - 8);
    const std::string text =
        random.coin() ? fmt::format("{:.{}f}", value, random.below(18)) : fmt::format("{}", value);
    double cost = 0;
    ASSERT_EQ(scan_cost(text.c_str(), '.', cost), text.c_str() + text.size()) << text;
    ASSERT_EQ(cost, std::stod(text)) << text;
  }
}

TEST(CostFiles, FindTheEndsOfEdgesAndLabelsWithDecimals) {
  const ReadOptions one_way{.format = TableKind::edges, .edges = {.is_directed = true}};
  expect_costs("3 inf | inf 4 | 5 inf",
               {"id,to_location,from_location,km\n7,B,A,3\n8,C,B,4\n9,A,C,5\n",
                "placeFrom,placeTo,timestamp,minutes\nA,B,70,3\nB,C,80,4\nC,A,90,5\n"},
               "A,B,C", one_way);
  EXPECT_EQ(costs_of(problem_in(";1,0;2,0;3,0;4,0\n1,0;0;12,5;13;14\n2,0;12,5;0;23;24\n"
                                "3,0;13;23;0;34\n4,0;14;24;34;0\n")),
            symmetric);
  EXPECT_NE(refusal_of("0 1 {'weight': 3}\n1 2 {'weight': 4}\n").find("NetworkX"),
            std::string::npos);
}

TEST(CostFiles, NoteWhatMayBeMisread) {
  for (const auto& [text, words] :
       {std::pair("here,there,km\nA,B,3\nB,C,4\nC,A,5\n", "from its 'here' to its 'there'"),
        {"source,target,cost,oneway\n1,2,5,1\n2,3,5,0\n3,1,5,0\n", "'oneway' is ignored"},
        {"from,to,cost\nMill,Äue,1\näue,Quay,2\n", "'Äue' and 'äue' differ only in letter case"},
        {",a,A,b\na,0,1,2\nA,1,0,3\nb,2,3,0\n", "letter case"},
        {",HH,Brm.,K\nHamburg-Harburg,0,1,2\nBremen,1,0,3\nKiel,2,3,0\n", "in the same order"},
        {"from,to,cost\nA,B,3\nB,C,4\nC,A,-1\n", "--no-edge -1"},
        {"from,to,cost\nA,B,1\n#1,A,1\nB,C,1\nC,A,9\n", "line 3: it is taken for a comment"},
        {"0,11,18,25,32\n11,0,5,6,7\n18,5,0,8,9\n25,6,8,0,4\n32,7,9,4,0\n", "--header yes"},
        {",A,B,C,Total\nA,0,5,6,11\nB,5,0,8,13\nC,6,8,0,14\nTotal,11,13,14,38\n",
         "'Total' is taken"},
        {",A,B,Summe\nA,0,5,5\nB,5,0,5\nSumme,5,5,10\n", "'Summe' is taken"},
        {",7.5,3.25,9\n7.5,0,5,6\n3.25,5,0,8\n9,6,8,0\n", "if they are costs, add --header no"}}) {
    const Problem problem = problem_in(text, {.edges = {.is_directed = true}});
    ASSERT_EQ(problem.notes.size(), 1) << text;
    EXPECT_TRUE(mentions(notes_of(problem), words));
  }
}

TEST(MatrixTable, ReadsSquaresInAnyDialect) {
  expect_costs(directed,
               {"0,12.5,13,inf\n21,0,23,24\n31,-32,0,34\n41,42,43,0\n",
                ",12.5,13,\r\n21,,23,24\r\n31,-32,,34\r\n41,42,43,\r\n",
                "Times;;;\n;;;\n0;12,5;13;-\n21;0;23;24\n31;-32;0;34\n41;42;43;0\n",
                "4\n999 12.5 13 NA\n21  999 23 24\n# a remark\n31 -32 999 34\n\t41\t42\t43\t999",
                "\"0\",\"12,5\",\"13\",\"null\"\n21,0,23,24\n31,-32,0,34\n41,42,43,0\n",
                "0, 1.25e1, 13, 1e308,\n21, 0, 23, 24,\n31, -32, 0, 34,\n41, 42, 43, 0,\n",
                (" [,1] [,2] [,3] [,4]\n[1,] 0 12.5 13 Inf\n[2,] 21 0 23 24\n[3,] 31 -32 0 "
                 "34\n[4,] 41 42 43 0\n")});
}

TEST(MatrixTable, ReadsLabelsInAnyOrder) {
  expect_costs(directed,
               {",A,B,X,Y\nA,0,12.5,13,\nB,21,0,23,24\nX,31,-32,0,34\nY,41,42,43,0\n",
                "from/to,Y,B,A,X\nA,inf,12.5,0,13\nB,24,0,21,23\nX,34,-32,31,0\nY,0,42,41,43\n",
                "  A B X Y\nA 0 12.5 13 inf\nB 21 0 23 24\nX 31 -32 0 34\nY 41 42 43 0\n",
                ",0,1,2,3\nA,0,12.5,13,\nB,21,0,23,24\nX,31,-32,0,34\nY,41,42,43,0\n",
                "A,0,12.5,13,inf\nB,21,0,23,24\nX,31,-32,0,34\nY,41,42,43,0\n"},
               "A,B,X,Y");
  expect_costs(directed, {"a,b,c,d\n0,12.5,13,\n21,0,23,24\n31,-32,0,34\n41,42,43,0\n"}, "a,b,c,d");
  expect_costs(directed,
               {",0,1,2,3\n0,0,12.5,13,\n1,21,0,23,24\n2,31,-32,0,34\n3,41,42,43,0\n",
                "0,1,2,3\n0,12.5,13,\n21,0,23,24\n31,-32,0,34\n41,42,43,0\n"},
               "0,1,2,3");
  expect_costs(directed, {"id,9,7,8,5\n7,12.5,0,13,\n9,0,21,23,24\n8,-32,31,0,34\n5,42,41,43,0\n"},
               "7,9,8,5");
}

TEST(MatrixTable, MirrorsOneTriangle) {
  expect_costs(symmetric,
               {"0\n12.5,0\n13,23,0\n14,24,34,0\n", "12.5\n13 23\n14 24 34\n",
                "0,12.5,13,14\n0,23,24\n0,34\n0\n", "12.5 13 14\n23 24\n34\n",
                "0,12.5,13,14\n,0,23,24\n,,0,34\n,,,0\n", ",12.5,13,14\n,,23,24\n,,,34\n,,,\n",
                "0,12.5,13,14\n0,0,23,24\n0,0,0,34\n0,0,0,0\n"});
  expect_costs(
      symmetric,
      {",a,b,c,d\na\nb,12.5\nc,13,23\nd,14,24,34\n", "  a b c\nb 12.5\nc 13 23\nd 14 24 34\n",
       ",b,c,d\na,12.5,13,14\nb,,23,24\nc,,,34\n"},
      "a,b,c,d");
  EXPECT_TRUE(
      problem_in("0,1,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n", {.edges = {true}}).instance.is_directed());
}

TEST(MatrixTable, NamesItsFaults) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"0,1,2,3\n1,0,4,5\n2,4,0,six\n3,5,6,0\n", "line 3: column 4: a cost must be a number"},
           {"0,1,2,3,4\n1,0,4,5,6\n2,4,0,6,7\n3,5,6,0\n4,6,7,8,0\n",
            "line 4: this row has 4 costs"},
           {"about 0,1.5,2,3\n1.5,0,4,5\n2,4,0,6\n3,5,6,0\n", "line 1: column 1"},
           {",a,b,c\na,0,one,2\nb,1,0,3\nc,2,3,0\n", "line 2: column 3"},
           {"0,7,2,3,4\n7,0,4,5,6\n2,4,0,6,7\n", "3 rows of 5 costs"},
           {",a,b,c\na,0,1,2\nb,1,0,3\nd,2,3,0\n", "a row 'd', but no such column"},
           {",a,b,b\na,0,1,2\nb,1,0,3\nb,2,3,0\n", "are called 'b'"},
           {"7,1,2,3\n9,8,4,5\n2,4,1,6\n3,5,6,2\n", "--format matrix"},
           {"0,1,5\n0,2,7\n1,2,4\n2,3,4\n", "--format edges"}})
    EXPECT_TRUE(mentions(refusal_of(text), cause));
  std::string wide = "0";
  for (City city = 0; city < max_matrix_cities + 5; ++city) wide += ",1";
  EXPECT_TRUE(mentions(refusal_of(wide, {.format = TableKind::matrix}), "limit of 20000"));
}

TEST(MatrixTable, RefusesRowsAndColumnsOfDifferentCities) {
  for (const char* text :
       {"f,B,C,D\nA,1,2,3\nB,4,5,6\nC,7,8,9\n", ",A,B,C\nB,1,2,3\nC,4,5,6\nD,7,8,9\n",
        ",P,Q,R\nA,0,2,3\nB,4,0,6\nC,7,8,0\n", ",P,Q,R\nA,1,2,3\nB,4,5,6\nC,7,8,9\n",
        ",C,D,E,F\nA,1,2,3,4\nB,5,6,7,8\nC,9,1,2,3\nD,4,5,6,7\n"})
    EXPECT_TRUE(mentions(refusal_of(text), "different cities")) << text;
  expect_costs("2 3 | 4 6 | 7 8", {",P,Q,R\nA,0,2,3\nB,4,0,6\nC,7,8,0\n"}, "A,B,C",
               {.has_header = false});
}

TEST(MatrixTable, RefusesOneCityTooManyFromItsFirstRows) {
  // The fault in the last row is reached only if the matrix may fit.
  const auto refusal = [](City costs, const std::vector<std::string>& labels) {
    std::string text;
    for (City row = 0; row < 4; ++row) {
      text += labels.empty() ? "" : labels[row] + ",";
      for (City column = 0; column < costs; ++column)
        text.append(column == row ? "0" : "7").push_back(column + 1 < costs ? ',' : '\n');
    }
    return refusal_of(text + "7,7,seven,7,7,7,7\n");
  };
  EXPECT_TRUE(mentions(refusal(max_matrix_cities + 1, {}), "limit of 20000"));
  EXPECT_TRUE(mentions(refusal(max_matrix_cities + 1, {"a", "b", "c", "d"}), "limit of 20000"));
  EXPECT_TRUE(mentions(refusal(max_matrix_cities, {"1", "2", "3", "4"}), "'seven'"));
}

TEST(NoEdge, IsObeyedInEveryForm) {
  for (const std::string mark : {"0", "-1", "9999"}) {
    const auto marked = [&](std::string text) {
      while (text.find('?') != npos) text.replace(text.find('?'), 1, mark);
      return text;
    };
    expect_costs("5 inf 7 | 5 6 inf | inf 6 8 | 7 inf 8",
                 {marked("0,5,?,7\n5,0,6,?\n?,6,0,8\n7,?,8,0\n"), marked("5\n? 6\n7 ? 8\n"),
                  marked("?,5,?,7\n?,?,6,?\n?,?,?,8\n?,?,?,?\n"),
                  marked("[[?,5,?,7],[5,?,6,?],[?,6,?,8],[7,?,8,?]]"),
                  marked(R"({"durations":[[0,5,?,7],[5,0,6,?],[?,6,0,8],[7,?,8,0]]})"),
                  marked("from,to,cost\n1,2,5\n1,3,?\n1,4,7\n2,3,6\n2,4,?\n3,4,8\n"),
                  marked("TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5 ? 7 6 ? 8\n")},
                 "1,2,3,4", {.edges = {.no_edge = parse_real(mark)}});
  }
  expect_costs("5 11 | 5 6 | 11 6", {"0,5,-1\n5,0,6\n-1,6,0\n"}, "1,2,3",
               {.edges = {.via_paths = true, .no_edge = -1}});
  EXPECT_TRUE(mentions(refusal_of("x,y\n1,2\n3,4\n", {.edges = {.no_edge = 0}}), "are points"));
}

TEST(NoEdge, IsAdvisedButNotForSharedAddresses) {
  Random random(1);
  for (const City size : {6, 40, 150}) {
    std::string sparse;
    std::string shared;
    std::string dummy;
    for (City from = 0; from < size; ++from) {
      for (City to = 0; to < size; ++to) {
        const char end = to + 1 < size ? ',' : '\n';
        const auto cost = 1 + random.below(99);
        sparse += fmt::format("{}{}", from == to || (from + to) % 4 == 0 ? 0 : cost, end);
        shared += fmt::format("{}{}", 50 * std::abs(from % 3 - to % 3), end);
        dummy += fmt::format("{}{}", from == to || to == 0 ? 0 : cost, end);
      }
    }
    EXPECT_TRUE(mentions(notes_on(sparse), "--no-edge 0")) << size;
    EXPECT_EQ(notes_on(shared), "") << size;
    EXPECT_EQ(notes_on(dummy), "") << size;
  }
  EXPECT_EQ(notes_on("[[-1,5,6],[5,-1,7],[6,7,-1]]"), "");
  EXPECT_EQ(notes_on("[[0,-1,6],[5,0,-2],[6,7,0]]"), "");
}

TEST(MatrixTable, LeavesPointsTheirMeaning) {
  const std::string three = "0,1.5,2\n1.5,0,3\n2,3,0\n";
  EXPECT_TRUE(problem_in(three).instance.has_points());
  EXPECT_TRUE(mentions(notes_on(three), "--format matrix"));
  expect_costs("1.5 2 | 1.5 3 | 2 3", {three}, "1,2,3", {.format = TableKind::matrix});
  for (const char* text : {"0,5\n5,0\n", "1,0,0\n2,0,5\n3,4,0\n", "from,to,x,y\na,b,1,2\nb,c,3,4\n",
                           "[1, 2]\n[3, 4]\n[5, 7]\n"})
    EXPECT_TRUE(problem_in(text).instance.has_points()) << text;
}

TEST(MatrixTable, ReadsALargeFileInBlocks) {
  constexpr City size = 420;
  const auto cost = [](City from, City to) { return from == to ? 0 : 1 + from + to / 1024.0; };
  std::string text;
  for (City from = 0; from < size; ++from) {
    for (City to = 0; to < size; ++to)
      text += fmt::format("{:.18e}{}", cost(from, to), to + 1 < size ? " " : "\r\n");
  }
  ASSERT_GT(text.size(), matrix_block_bytes);
  const Problem problem = problem_in(text);
  ASSERT_EQ(problem.instance.size(), size);
  for (City from = 0; from < size; ++from)
    ASSERT_EQ(static_cast<double>(problem.units.distance(problem.instance, from, 7)),
              cost(from, 7));
  text[text.size() - 5] = '?';
  EXPECT_TRUE(mentions(refusal_of(text), "line 420: column 420"));
}

TEST(NestedList, ReadsWhatProgramsWriteAndPrint) {
  expect_costs(
      directed,
      {"[[0,12.5,13,null],[21,0,23,24],[31,-32,0,34],[41,42,43,0]]",
       ("data[\"d\"] = [\n # fmt: off\n [0, 12.5, 13, float('inf')],\n [21, 0, 23, 24],\n [31, "
        "-32, "
        "0, 34], [41, 42, 43, 0],\n]\n"),
       ("array([[  0. , 12.5,\n 13. , inf],\n [21., 0., 23., 24.], [31., -32., 0., 34.], [41., "
        "42., "
        "43., 0.]],\n dtype=float32)"),
       "[[ 0.  12.5 13.   inf]\n [21.   0.  23.  24. ]\n [31. -32. 0. 34.]\n [41. 42. 43. 0.]]\n",
       "D = [0 12.5 13 Inf; 21 0 23 24\n 31 -32 0 34;\n 41 42 43 0];\n",
       "double d[4][4] = {{0,12.5,13,INFINITY},{21,0,23,24},{31,-32,0,34},{41,42,43,0}};",
       "[0, np.float64(12.5), 13, None]\n[21, 0, 23, 24]\n[31, -32, 0, 34]\n[41, 42, 43, 0]\n",
       R"({"distance_matrix": [[0,12.5,13,null],[21,0,23,24],[31,-32,0,34],[41,42,43,0]]})"});
  expect_costs(symmetric, {"[[], [12.5], [13, 23], [14, 24, 34]]"});
  expect_costs("5 4 | 5 3 | 4 3", {"[(0, 0), (3, 4), (0, 4)]"}, "1,2,3");
  EXPECT_TRUE(mentions(refusal_of("[[0 1 ... 5]\n [1 0 ... 4]]"), "left out costs"));
  EXPECT_TRUE(mentions(refusal_of("[[0, 1],\n [1, 0"), "line 2: a closing bracket"));
}

template <class Number>
std::string numpy_file(const std::string& type, bool is_by_columns, const std::string& shape,
                       const std::vector<Number>& numbers) {
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': ({}), }}\n", type,
                  is_by_columns ? "True" : "False", shape);
  std::string file =
      std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header;
  for (const Number number : numbers) {
    std::string bytes(reinterpret_cast<const char*>(&number), sizeof number);
    if (type[0] == '>') std::ranges::reverse(bytes);
    file += bytes;
  }
  return file;
}

TEST(NumpyArray, ReadsTheUsualTypesAndOrders) {
  expect_costs(
      "1 2 | 3 4 | 5 6",
      {numpy_file<double>("<f8", false, "3, 3", {0, 1, 2, 3, 0, 4, 5, 6, 0}),
       numpy_file<float>(">f4", true, "3, 3", {0, 3, 5, 1, 0, 6, 2, 4, 0}),
       numpy_file<std::int64_t>("<i8", false, "1, 3, 3", {0, 1, 2, 3, 0, 4, 5, 6, 0}),
       numpy_file<std::uint8_t>("|u1", false, "3, 3", {0, 1, 2, 3, 0, 4, 5, 6, 0}),
       numpy_file<std::uint16_t>("<f2", false, "3, 3",
                                 {0, 0x3c00, 0x4000, 0x4200, 0, 0x4400, 0x4500, 0x4600, 0})},
      "1,2,3");
  expect_costs("5 4 | 5 3 | 4 3",
               {numpy_file<std::int32_t>("<i4", false, "3, 2", {0, 0, 3, 4, 0, 4})}, "1,2,3");
  EXPECT_TRUE(
      mentions(refusal_of(numpy_file<double>("<f8", false, "9000, 9000", {1})), "cut short"));
  EXPECT_TRUE(mentions(refusal_of(numpy_file<double>("|O", false, "1, 1", {1})), "plain numbers"));
  EXPECT_TRUE(mentions(refusal_of(numpy_file<double>("<f8", false, "1,", {1})), "1 dimension"));
}

constexpr const char* reply =
    R"({"code":"Ok","durations":[[0,5],[7.5,0]],"distances":[[0,50],[60,0]],
  "sources":[{"name":"","location":[10,54]},{"name":"Quay","location":[9,53]}]})";

TEST(RouterTable, GivesCostsNamesAndPlaces) {
  expect_costs("5 | 7.5", {reply}, "1,Quay");
  expect_costs("50 | 60", {reply}, "1,Quay", {.cost_column = "distances"});
  EXPECT_EQ(problem_in(reply).place(1), (Point{53, 9}));
  EXPECT_TRUE(mentions(notes_on(reply), "--cost-column distances"));
  EXPECT_TRUE(mentions(refusal_of(R"({"message":"Too many table coordinates","code":"TooBig"})"),
                       "Too many"));
  EXPECT_TRUE(mentions(refusal_of(R"({"durations":[[0,1,2],[1,0,3]]})"), "not square"));
}

TEST(EdgeTable, ReadsNamesAndNumbers) {
  const std::string path = "1.5 inf | 1.5 2 | inf 2";
  expect_costs(path,
               {"from,to,cost\na,b,1.5\nb,c,2\n", "a b 1.5\nb a 1.5\nb c 2\nc c 0\n",
                "road;km;source_id;target_id\nx;1,5;a;b\ny;2;b;c\nz;;a;c\n",
                "one,other,w\na,b,1.5\nb,c,2\n"},
               "a,b,c");
  expect_costs(path, {"3 2\n20 30 2\n10 20 1.5\n", "[(20, 30, 2), (10, 20, 1.5)]"}, "10,20,30",
               {.format = TableKind::edges});
  const std::string uneven = "u,v,time,length\na,b,1,10\nb,a,2,20\n";
  EXPECT_TRUE(mentions(refusal_of(uneven), "--cost-column"));
  EXPECT_TRUE(
      mentions(refusal_of(uneven, {.cost_column = "time"}), "line 3: from 'b' to 'a' costs 2"));
  expect_costs("10 | 20", {uneven}, "a,b", {.edges = {true}, .cost_column = "length"});
  EXPECT_TRUE(mentions(notes_on("from,to,cost\na,b,2\na,b,1\n"), "cheapest"));
  EXPECT_TRUE(mentions(refusal_of("from,to,cost\na,b,2\nb,c\n"), "line 3"));
}

TEST(LabelledMatrix, MayNameTheirSide) {
  expect_costs("1 2 | 3 4 | 5 6",
               {",to_A,to_B,to_C\nfrom_A,0,1,2\nfrom_B,3,0,4\nfrom_C,5,6,0\n",
                ",To B,To A,To C\nfrom_A,1,0,2\nfrom_B,0,3,4\nfrom_C,6,5,0\n"},
               "from_A,from_B,from_C", {.format = TableKind::matrix});
  expect_costs("1 2 | 3 4 | 5 6", {",X205,X101,X307\n101,1,0,2\n205,0,3,4\n307,6,5,0\n"},
               "101,205,307", {.format = TableKind::matrix});
  EXPECT_TRUE(mentions(refusal_of(",to_D,to_E,to_F\nfrom_A,0,1,2\nfrom_B,3,0,4\nfrom_C,5,6,0\n"),
                       "different cities"));
}

TEST(EdgeTable, ReverseCostGivesOtherCostsOnlyTheirDirections) {
  const std::string lone = "source,target,length_m,reverse_cost\n1,2,10,7\n2,3,20,-1\n3,1,30,-1\n";
  EXPECT_TRUE(mentions(refusal_of(lone), "--cost-column"));
  const ReadOptions lengths{.cost_column = "length_m"};
  for (const std::string& text : std::vector<std::string>{
           lone, "source,target,cost,reverse_cost,length_m\n1,2,1,7,10\n2,3,1,-1,20\n1,3,-1,1,30\n",
           "source,target,cost_s,reverse_cost_s,length_m\n1,2,1,7,10\n2,3,1,,20\n1,3,-1,1,30\n"}) {
    expect_costs("10 inf | 10 20 | 30 inf", {text}, "1,2,3", lengths);
    EXPECT_TRUE(mentions(notes_on(text, lengths), "says only which edges lead back"));
  }
}

TEST(EdgeTable, ReverseCostIsTheWayBack) {
  const std::string ways = "5.5 inf | 7 inf | 2 4";
  expect_costs(ways,
               {"id,source,target,cost,reverse_cost\n1,1,2,5.5,7\n2,2,3,-1,4\n3,3,1,2,-2\n",
                "Source;Target;Reverse Cost;Cost\n2;1;5,5;7\n3;2;;4\n3;1;-1;2\n1;3;-1;-1\n",
                "source,target,length,reverse_length\n1,2,5.5,7\n2,3,-1,4\n3,1,2,-1\n"},
               "1,2,3");
  const std::string timed =
      "source,target,cost,reverse_cost,cost_s,reverse_cost_s\n1,2,1,1,5.5,7\n2,3,-1,1,-1,4\n"
      "3,1,1,-1,2,-1\n";
  expect_costs(ways, {timed}, "1,2,3", {.cost_column = "cost_s"});
  EXPECT_EQ(notes_on(timed), "");
  EXPECT_TRUE(
      mentions(refusal_of("id,source,target,cost,reverse_cost\n1,1,2,5 km,5 km\n"), "'5 km'"));
}

TEST(Atsp, KeepsDirectionAndFixedEdges) {
  const std::string matrix =
      "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
      "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
      "99 12.5 13 inf 21\n99 23 24 31 -32 99 34 41 42 43 99\n";
  expect_costs(directed, {"TYPE: ATSP\n" + matrix});
  expect_costs("inf 13 inf | 21 inf 24 | 31 -32 34 | 41 42 inf",
               {"TYPE: ATSP\n" + matrix + "FIXED_EDGES_SECTION\n1 3\n-1\n"});
  EXPECT_TRUE(mentions(refusal_of("TYPE: TSP\n" + matrix), "ATSP"));
}

TEST(StopCosts, AreMatchedByLabelsOrElseByOrder) {
  const Scratch scratch;
  const ReadOptions labelled{.costs = scratch.write("m", ",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\n")};
  expect_costs("5 | 2",
               {"name,lat,lon\nc,54,10\na,53,9\n", "job,due\nc,Monday\na,Friday\n", "c\na\n"},
               "c,a", labelled);
  EXPECT_TRUE(
      mentions(refusal_of("name,x,y\nc,1,2\nd,3,4\n", labelled), "no costs for the stop 'd'"));
  const ReadOptions bare{.costs = scratch.write("n", "0,1\n2,0\n")};
  expect_costs("1 | 2", {"name,x,y\nc,1,2\nd,3,4\n"}, "c,d", bare);
  EXPECT_TRUE(mentions(notes_on("name,x,y\nc,1,2\nd,3,4\n", bare), "in their order"));
  EXPECT_TRUE(
      mentions(refusal_of("x,y\n1,2\n3,4\n5,6\n", bare), "2 cities, but there are 3 stops"));
  EXPECT_TRUE(mentions(refusal_of("lat,lon\n53,9\n54,10\n", {.costs = scratch.write("r", reply)}),
                       "is far from"));
}

TEST(StopCosts, TimesBesideNumbersAreAcceptedWithANote) {
  const Scratch scratch;
  const Problem problem =
      problem_in("name,service_time\na,0\nb,10 min\nc,5\n",
                 {.costs = scratch.write("m", ",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\n")});
  EXPECT_EQ(problem.visit_costs, (std::vector<double>{0, 10, 5}));
  EXPECT_TRUE(mentions(notes_of(problem), "line 3: times such as '10 min' are read in minutes"));
  EXPECT_TRUE(mentions(notes_of(problem), "line 4: some visit costs are times"));
}

TEST(StopCosts, MayBeThePathsThroughALargerGraph) {
  const Scratch scratch;
  expect_costs(
      "0.3 | 7", {"id,x,y\n5,0,0\n9,1,1\n"}, "5,9",
      {.edges = {true, true}, .costs = scratch.write("roads", "5,6,0.1\n6,9,0.2\n9,5,7\n5,9,1\n")});
}

}  // namespace
}  // namespace meguri::internal::test
