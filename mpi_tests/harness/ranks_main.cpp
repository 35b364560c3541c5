#include "harness/ranks.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "harness/instances.hpp"
#include "parallel/mpi/launcher.hpp"
#include "parallel/slave.hpp"
#include "parallel/threads.hpp"

namespace meguri::internal::test {
namespace {

Master* the_master = nullptr;

}  // namespace

Master& master() { return *the_master; }

Outcome solve_checked(const SearchInstance& instance, const Method& method,
                      const Settings& settings, const Tour& start, const Hooks& hooks) {
  const Stopwatch clock;
  Outcome outcome = solve(master(), CanonicalInstance(instance), method,
                          {with_length(instance, start)}, settings, clock, hooks);
  EXPECT_TRUE(is_tour_of(instance, outcome.tour));
  EXPECT_EQ(outcome.record.length, tour_length(instance, outcome.tour));
  return outcome;
}

}  // namespace meguri::internal::test

/// With `--threads N`, threads stand in for the ranks, and MPI is not started.
int main(int argc, char** argv) {
  using namespace meguri::internal;
  testing::InitGoogleTest(&argc, argv);
  int status = 0;
  const auto run_tests = [&](Master& master) {
    test::the_master = &master;
    status = RUN_ALL_TESTS();
  };
  if (argc == 3 && argv[1] == std::string_view("--threads")) {
    lead_threads(std::stoi(argv[2]), run_tests);
    return status;
  }
  const MpiSession session;
  const auto world = Team::world();
  if (!world->is_master()) {
    serve(*world);
    return 0;
  }
  Master master(*world);
  run_tests(master);
  master.dismiss();
  return status;
}
