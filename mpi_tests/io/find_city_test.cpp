#include "io/common/city_rows.hpp"

#include <gtest/gtest.h>

#include <string_view>

#include "harness/reading.hpp"
#include "io/read/tour.hpp"

namespace meguri::internal::test {
namespace {

constexpr std::string_view stops =
    "name,address,load,x,y\n"
    "K\u00f6ln,Dom 1,30,0,0\n"
    "Mu\u0308nchen,Tal 7,2,5,0\n"
    "\u304c,Kai 3,7,0,5\n"
    "Hamburg Altona,Kai 3,9,5,5\n";

TEST(FindCity, ByAnyTextInEitherNormalForm) {
  const Problem problem = problem_in(stops);
  EXPECT_EQ(find_city(problem, "Ko\u0308ln"), 0);
  EXPECT_EQ(find_city(problem, "M\u00fcnchen"), 1);
  EXPECT_EQ(find_city(problem, "\u304b\u3099"), 2);
  EXPECT_EQ(find_city(problem, "Tal 7"), 1);
  EXPECT_EQ(find_city(problem, "4"), 3);
}

TEST(FindCity, AMissSuggestsTheNearestNames) {
  const Problem problem = problem_in(stops);
  const auto miss = [&](std::string_view name) {
    return error_of([&] { find_city(problem, name); });
  };
  EXPECT_TRUE(mentions(miss("KOLN"), "did you mean 'K\u00f6ln'?"));
  EXPECT_TRUE(mentions(miss("Muenchen"), "'Mu\u0308nchen'"));
  EXPECT_TRUE(mentions(miss("Altona"), "'Hamburg Altona'"));
  EXPECT_TRUE(mentions(miss("Kai 3"), "2 cities"));
  for (const char* name : {"30", "Valparaiso", "", "\xff"})
    EXPECT_TRUE(mentions(miss(name), "give an id or a name")) << name;
}

TEST(FindCity, ACsvTourMayBeInTheOtherNormalForm) {
  const Problem problem = problem_in("name,x,y\nK\u00f6ln,0,0\nMu\u0308nchen,5,0\n");
  const Scratch scratch;
  EXPECT_EQ(
      read_routes(scratch.write("t.csv", "name,x,y,order\nM\u00fcnchen,5,0,1\nKo\u0308ln,0,0,2\n"),
                  problem)
          .routes.at(0),
      (Route{1, 0}));
}

}  // namespace
}  // namespace meguri::internal::test
