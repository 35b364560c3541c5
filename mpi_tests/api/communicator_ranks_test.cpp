// Errors of the library's calls on a communicator, which every rank makes.

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <cstddef>
#include <fstream>
#include <functional>
#include <iostream>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <typeinfo>
#include <vector>

#include "harness/ranks.hpp"
#include "meguri/mpi.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

class Communicator : public testing::Test {
 protected:
  void SetUp() override {
    if (!has_mpi()) GTEST_SKIP() << "Threads have no communicator.";
  }
};

bool is_rank_0() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank == 0;
}

meguri::Instance scattered_cities(City cities) {
  Random random(1);
  std::vector<meguri::Point> points(cities);
  for (meguri::Point& point : points) point = {random.unit(), random.unit()};
  return meguri::Instance::from_points(points);
}

Result solve_with_assistants(const meguri::Instance& instance, const Options& options) {
  return is_rank_0() ? meguri::solve(instance, options, MPI_COMM_WORLD) : assist(MPI_COMM_WORLD);
}

/// Expects that `call` throws exactly an `OnRank0` or, on the other ranks, an `OnOthers`, that its
/// text has `words` in it and is the same everywhere, and that the communicator still works.
template <class OnRank0, class OnOthers = OnRank0>
void expect_error_on_all(std::string_view words, const std::function<void()>& call) {
  std::string text = "no error";
  try {
    call();
  } catch (const std::exception& error) {
    text = error.what();
    EXPECT_STREQ(typeid(error).name(), (is_rank_0() ? typeid(OnRank0) : typeid(OnOthers)).name());
  }
  EXPECT_NE(text.find(words), std::string::npos) << text;
  text.resize(1000);
  std::string of_rank_0 = text;
  MPI_Bcast(of_rank_0.data(), count(of_rank_0), MPI_CHAR, 0, MPI_COMM_WORLD);
  EXPECT_STREQ(text.c_str(), of_rank_0.c_str());

  const meguri::Instance instance = scattered_cities(40);
  const Options options{.method = "khat+lk", .rounds = 1, .slaves = 3};
  EXPECT_EQ(solve_with_assistants(instance, options).tour.routes,
            meguri::solve(instance, options).tour.routes);
}

TEST_F(Communicator, BadInputOnRank0IsThrownOnEveryRank) {
  on_every_rank([] {
    const meguri::Instance instance = scattered_cities(40);
    expect_error_on_all<InputError>("3 slaves", [&] {
      solve_with_assistants(instance, {.slaves = 3, .speeds = {1, 2}});
    });
    expect_error_on_all<InputError>("salesmen", [&] {
      solve_with_assistants(instance, {.goal = {.salesmen = 2, .is_open = true}});
    });
    expect_error_on_all<InvalidTour>("initial tour", [&] {
      solve_with_assistants(instance, {.initial_routes = {{0, 1, 1}}});
    });
  });
}

TEST_F(Communicator, Rank0MustNotAssist) {
  on_every_rank(
      [] { expect_error_on_all<InputError>("not assist", [] { assist(MPI_COMM_WORLD); }); });
}

TEST_F(Communicator, NoTourIsFoundOnAnyRank) {
  on_every_rank([] {
    // Petersen's graph has no tour, and no plain reason for that.
    std::vector<CostEdge> edges;
    for (City city = 0; city < 5; ++city) {
      edges.insert(
          edges.end(),
          {{city, (city + 1) % 5, 1}, {city, city + 5, 1}, {city + 5, (city + 2) % 5 + 5, 1}});
    }
    expect_error_on_all<NoTourFound>("tour", [&] {
      solve_with_assistants(meguri::Instance::from_edges(10, edges), {.rounds = 1});
    });
  });
}

TEST_F(Communicator, ACallbackThatThrowsEndsEveryRank) {
  on_every_rank([] {
    const meguri::Instance instance = scattered_cities(1500);
    const auto expect_failure = expect_error_on_all<std::logic_error, std::runtime_error>;
    // Only the callback can end these searches, and it waits until the ranks are at work.
    Options options{.method = "khat+ratsp-ga", .time_limit = 1e6};
    options.on_progress = [](const Progress& progress) {
      if (progress.activity == "ratsp-ga" || progress.lower_bound)
        throw std::logic_error("on purpose");
      return true;
    };
    expect_failure("on purpose", [&] { solve_with_assistants(instance, options); });
    expect_failure("on purpose", [&] { meguri::bound(instance, options, MPI_COMM_WORLD); });
    const Options noting{.on_note = [](std::string_view) { throw std::logic_error("on purpose"); }};
    expect_failure("on purpose", [&] { solve_with_assistants(instance, noting); });
  });
}

/// Lets this process take only `more` bytes beyond those that it has.
void limit_memory(rlim_t more) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmData:";) continue;
  rlim_t kibibytes = 0;
  status >> kibibytes;
  const rlimit limit{1024 * kibibytes + more, 1024 * kibibytes + more};
  ASSERT_EQ(::setrlimit(RLIMIT_DATA, &limit), 0);
}

/// This ends the job, so ctest runs it apart, and looks for what it prints.
TEST_F(Communicator, DISABLED_ASlaveWithoutMemoryThrowsAlone) {
  on_every_rank([] {
    if (is_rank_0()) {
      constexpr std::size_t cities = 2000;  // Their costs take 16 MB on every rank.
      // No two cities cost the same, so none are merged.
      std::vector<double> values(cities * cities);
      for (std::size_t at = 0; at < values.size(); ++at)
        values[at] = static_cast<double>((at / cities) ^ (at % cities));
      const auto costs = meguri::Instance::from_flat_costs(values);
      const NoSharedMemory copies;
      meguri::bound(costs, {.rounds = 1}, MPI_COMM_WORLD);
      return;
    }
    limit_memory(8 << 20);
    try {
      assist(MPI_COMM_WORLD);
    } catch (const std::bad_alloc&) {
      std::cerr << "The slave has thrown bad_alloc.\n";
      MPI_Abort(MPI_COMM_WORLD, 1);
    }
  });
}

}  // namespace
}  // namespace meguri::internal::test
