#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/errors.hpp"
#include "harness/ranks.hpp"
#include "meguri/meguri.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

meguri::Instance scattered(City cities) {
  Random random(cities);
  std::vector<meguri::Point> points(cities);
  for (meguri::Point& point : points) point = {random.unit(), random.unit()};
  return meguri::Instance::from_points(points);
}

meguri::Instance directed_costs(City cities) {
  Random random(cities);
  std::vector<double> costs(static_cast<std::size_t>(cities) * cities);
  for (double& cost : costs) cost = random.below(10) == 0 ? infinity : random.unit();
  return meguri::Instance::from_flat_costs(costs);
}

void expect_same_as_on_ranks(const meguri::Instance& instance, Options options) {
  options.rounds = 1;
  options.slaves = 3;
  const Result on_ranks = solve_on(master(), instance, options);
  for (const int threads : {2, 4}) {
    options.threads = threads;
    const Result result = meguri::solve(instance, options);
    EXPECT_EQ(result.tour.routes, on_ranks.tour.routes) << threads;
    EXPECT_EQ(result.lower_bound, on_ranks.lower_bound) << threads;
    EXPECT_EQ(count(result.per_rank), threads);
  }
}

TEST(OnThreads, PiecesAndIslandsGiveTheTourOfRanks) {
  expect_same_as_on_ranks(scattered(2100), {.goal = {.is_open = true}});
  expect_same_as_on_ranks(scattered(400),
                          {.method = "eax", .parameters = {"eax.piece=250"}, .seed = 5});
}

TEST(OnThreads, SalesmenCostsAndBoundsGiveTheResultOfRanks) {
  expect_same_as_on_ranks(scattered(40), {.goal = {.salesmen = 3}});
  expect_same_as_on_ranks(directed_costs(80), {.bound = true});
  expect_same_as_on_ranks(scattered(1000), {.method = "lk", .bound = true});
}

TEST(OnThreads, TheDefaultIsOneAndZeroIsEveryCore) {
  const meguri::Instance instance = scattered(30);
  EXPECT_EQ(meguri::solve(instance, {.rounds = 0}).slaves, 1);
  EXPECT_EQ(meguri::solve(instance, {.rounds = 0, .threads = 0}).slaves, usable_cores());
  EXPECT_EQ(count(meguri::solve(instance, {.time_limit = 1e-4, .threads = 64}).per_rank), 1);
  EXPECT_NE(error_of([&] { meguri::solve(instance, {.threads = -1}); }).find("threads must"),
            std::string::npos);
  EXPECT_NE(
      error_of([&] { meguri::solve(instance, {.method = "no", .threads = 3}); }).find("stage"),
      std::string::npos);
}

TEST(OnThreads, CallbacksRunOnTheCallersThreadAndMayThrow) {
  const std::thread::id caller = std::this_thread::get_id();
  Options options{.time_limit = 1000, .threads = 3};
  options.on_progress = [&](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    if (progress.activity == "eax") throw std::logic_error("on purpose");
    return true;
  };
  EXPECT_THROW(meguri::solve(scattered(2000), options), std::logic_error);
}

TEST(OnThreads, SeveralCallsMayShareAnInstance) {
  const meguri::Instance instance = scattered(100);
  std::vector<Result> results(3);
  {
    std::vector<std::jthread> callers;
    callers.reserve(results.size());
    for (Result& result : results)
      callers.emplace_back([&] { result = meguri::solve(instance, {.rounds = 1, .threads = 2}); });
  }
  for (const Result& result : results) EXPECT_EQ(result.tour.routes, results[0].tour.routes);
}

}  // namespace
}  // namespace meguri::internal::test
