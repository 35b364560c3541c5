#include "harness/ranks.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "harness/instances.hpp"
#include "parallel/mpi/launcher.hpp"
#include "parallel/slave.hpp"

namespace meguri::internal::test {
namespace {

Master* the_master = nullptr;
bool is_on_mpi = false;

std::vector<void (*)()>& bodies() {
  static std::vector<void (*)()> all;
  return all;
}

/// Answers whether there is a new failure that belongs to no test, as all do on a slave.
Bytes run_body(const Bytes& request, const Deadline::PollHook& /*hook*/) {
  const testing::TestResult& failures = testing::UnitTest::GetInstance()->ad_hoc_test_result();
  const int before = failures.total_part_count();
  bodies()[request[0]]();
  return {static_cast<char>(failures.total_part_count() > before)};
}

}  // namespace

Master& master() { return *the_master; }
bool has_mpi() { return is_on_mpi; }

int register_body(void (*body)()) {
  bodies().push_back(body);
  return count(bodies()) - 1;
}

void run_body_on_every_rank(int number) {
  const auto make = [&](int /*rank*/) { return Task{CustomWork{{static_cast<char>(number)}}}; };
  const auto accept = [](int rank, const TaskResult& result) {
    EXPECT_EQ(result.answer, Bytes{0}) << "Rank " << rank << " failed.";
  };
  master().run({master().ranks(), make, accept}, Deadline());
}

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
  test::is_on_mpi = true;
  const auto world = Team::world();
  if (!world->is_master()) {
    serve(*world, test::run_body);
    return 0;
  }
  Master master(*world, test::run_body);
  run_tests(master);
  master.dismiss();
  return status;
}
