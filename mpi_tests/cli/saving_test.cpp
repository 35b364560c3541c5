#include <fmt/format.h>

#include <string>

#include "harness/program.hpp"

namespace meguri::internal::test {
namespace {

using Saving = ProgramTest;

TEST_F(Saving, AStreamKeepsWhatItHeld) {
  generate(50);
  const std::string solve = command(0) + " solve cities.tsp --rounds 0 -q -o ";
  shell(solve + "t; ln -s /dev/stdout link");
  const std::string tour = scratch.read("t");
  for (const char* stream : {"/dev/stdout >>all", "link >>all", "/dev/stderr 2>>all",
                             "/dev/fd/5 5>>all", "/proc/self/fd/1 >>all"}) {
    scratch.write("all", "precious\n");
    EXPECT_EQ(shell(solve + stream).status, 0) << stream;
    EXPECT_TRUE(scratch.read("all").starts_with("precious\n" + tour)) << stream;
  }
  shell("{ echo before; " + solve + "/dev/stdout; echo after; } >all");
  EXPECT_TRUE(scratch.read("all").starts_with("before\n" + tour));
  EXPECT_TRUE(scratch.read("all").ends_with("\nafter\n"));
  EXPECT_EQ(shell("mkfifo pipe; cat pipe >piped & " + solve + "pipe; wait; test -p pipe").status,
            0);
  EXPECT_EQ(scratch.read("piped"), tour);
}

TEST_F(Saving, AStreamThatCannotServeIsRefused) {
  generate(50);
  scratch.write("all", "precious\n");
  expect_refusal("solve cities.tsp -o /dev/fd/5 5<all", "open for reading");
  expect_refusal("solve cities.tsp -o /dev/stdout >>cities.tsp", "overwrite the instance");
  expect_refusal("solve cities.tsp --checkpoint /dev/stdout >>all", "an ordinary file");
  EXPECT_EQ(scratch.read("all"), "precious\n");
}

TEST_F(Saving, ATourWhoseFolderHasGoneIsPutElsewhere) {
  generate(2000);
  const Printed result =
      shell(fmt::format("mkdir out; {} solve cities.tsp -t 5000 -o out/t.csv 2>log &\n"
                        "until grep -qs length log; do sleep 0.02; done; "
                        "rm -r out; kill -USR1 $!; wait $!",
                        command(0)));
  EXPECT_EQ(result.status, 1);
  const Printed named = shell("sed -n 's/.*out.t.csv.*The tour is in //p' log");
  ASSERT_TRUE(named.out.ends_with(".csv\n")) << scratch.read("log");
  EXPECT_GT(run("check cities.tsp " + named.out).length(), 0);
  EXPECT_EQ(shell("ls meguri-* | wc -l").out, "1\n");
}

TEST_F(Saving, ProcessesThatSaveAtOnceLeaveOneWholeFile) {
  const std::string write = command(0) + " generate uniform 2000";
  shell("for _ in {1..8}; do " + write + " -o same 2>>log || echo failed >>log & done; wait");
  EXPECT_EQ(scratch.read("log"), "");
  EXPECT_EQ(shell(write + " -o same; ls -A | grep -c tmp").out, "0\n");
  EXPECT_GT(run("solve same -m nn").length(), 0);
}

TEST_F(Saving, SeveralRoutesEndTheirSectionAndOpenWithoutThatToo) {
  generate(30);
  const Length length = run("solve cities.tsp --salesmen 3 --rounds 0 -o t").length();
  std::string text = scratch.read("t");
  ASSERT_TRUE(text.ends_with("\n-1\n-1\nEOF\n"));
  EXPECT_EQ(run("check cities.tsp t").length(), length);
  scratch.write("t", text.erase(text.rfind("-1\n"), 3));
  EXPECT_EQ(run("check cities.tsp t").length(), length);
}

}  // namespace
}  // namespace meguri::internal::test
