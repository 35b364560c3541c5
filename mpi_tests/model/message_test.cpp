#include "model/message.hpp"

#include <gtest/gtest.h>

#include <stdexcept>
#include <string>

#include "api/user_callbacks.hpp"

namespace meguri::internal::test {
namespace {

void expect_spellings(const Message& given, const std::string& program, const std::string& library,
                      const std::string& python) {
  EXPECT_EQ(spelled(given, Front::program), program);
  EXPECT_EQ(spelled(given, Front::library), library);
  EXPECT_EQ(spelled(given, Front::python), python);
}

TEST(Messages, EachFrontSpellsAnOptionAndItsValue) {
  expect_spellings(mention(Option::header, "no"), "--header no", "ReadOptions::has_header = false",
                   "reading={'header': False}");
  expect_spellings(mention(Option::format, "edges"), "--format edges",
                   "ReadOptions::format = TableKind::edges", "reading={'format': 'edges'}");
  expect_spellings(mention(Option::comment, "#"), "--comment '#'", "ReadOptions::comment = \"#\"",
                   "reading={'comment': '#'}");
  expect_spellings(mention(Option::salesmen, 3), "--salesmen 3", "Goal::salesmen = 3",
                   "salesmen=3");
  expect_spellings(Option::id, "--id", "ReadOptions::id", "reading['id']");
  expect_spellings(Option::via_paths, "--via-paths", "EdgeOptions::via_paths",
                   "reading={'via_paths': True}");
  expect_spellings(mention(Option::plot, "FILE.svg"), "--plot FILE.svg", "write_plot",
                   "the program's --plot FILE.svg");
  expect_spellings(message("add {} {}", mention(Option::x, 2), mention(Option::y, 3)),
                   "add --x 2 --y 3", R"(add ReadOptions::x = "2", ReadOptions::y = "3")",
                   "add reading={'x': '2', 'y': '3'}");
}

TEST(Messages, EveryOptionHasANameOnEveryFront) {
  for (int option = 0; option <= static_cast<int>(Option::list_of_methods); ++option) {
    for (const Front front : {Front::library, Front::program, Front::python})
      EXPECT_NE(spelled(static_cast<Option>(option), front), "");
  }
}

TEST(Messages, NestAndLeaveTheUsersTextAlone) {
  const std::string name = std::string(1000, 'a') + " --open {}";
  const Message advice = message("{1} or {0}, then {1}", Option::open, Option::end);
  const Message whole = message("{}: line {:02}: {}", name, 7, advice) + "; " + Option::start;
  EXPECT_EQ(spelled(whole, Front::python), name + ": line 07: end= or open=, then end=; start=");
  EXPECT_TRUE(whole.mentions(Option::open));
  EXPECT_FALSE(Message(name).mentions(Option::open));
}

TEST(Messages, AnErrorKeepsItsMentions) {
  const InvalidTour error(message("leave out {}", Option::open));
  EXPECT_STREQ(error.what(), "leave out Goal::is_open");
  EXPECT_EQ(spelled("t: " + message_of(error), Front::program), "t: leave out --open");
  EXPECT_EQ(spelled(message_of(InputError("--open")), Front::python), "--open");
  EXPECT_EQ(spelled(message_of(std::runtime_error("other")), Front::python), "other");
}

TEST(Messages, ANoteOfTheSolverIsInItsCallersTerms) {
  std::string told;
  Options options{.on_note = [&](std::string_view note) { told += note; }};
  const UserCallbacks callbacks(options, {});
  callbacks.note(Option::slaves);
  options.front = Front::program;
  callbacks.note(Option::slaves);
  EXPECT_EQ(told, "Options::slaves--slaves");
}

}  // namespace
}  // namespace meguri::internal::test
