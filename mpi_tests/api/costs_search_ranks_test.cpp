#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/directed_instances.hpp"
#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "harness/ranks.hpp"
#include "harness/shortest_path.hpp"
#include "meguri/meguri.hpp"

namespace meguri::internal::test {
namespace {

meguri::Instance as_users(const SearchInstance& instance) {
  std::vector<CostEdge> edges;
  for (City from = 0; from < instance.size(); ++from) {
    instance.for_each_edge(from, [&](City to, Length length) {
      edges.push_back({from, to, static_cast<double>(length % 1'000'000'000)});
    });
  }
  return meguri::Instance::from_edges(instance.size(), edges,
                                      {.is_directed = instance.is_directed()});
}

std::vector<NamedInstance> instances_with_costs(City cities, Seed seed) {
  std::vector<NamedInstance> instances = directed_instances(cities, seed);
  instances.push_back({"two-way graph", planted_graph(cities, 2, Direction::symmetric, seed)});
  return instances;
}

TEST(Costs, SmallCyclesAreOptimal) {
  for (const City cities : {2, 3, 4, 10, 13, 15}) {
    for (const auto& [name, instance] : instances_with_costs(cities, cities)) {
      EXPECT_EQ(solve_checked(instance, Method("auto", {}), in_rounds(2, 3)).record.length,
                optimal_length(instance))
          << name << cities;
    }
  }
}

TEST(Costs, SmallPathsAreOptimalOrRefused) {
  for (const City cities : {2, 3, 11}) {
    for (const auto& [name, search_instance] : instances_with_costs(cities, 7)) {
      const meguri::Instance instance = as_users(search_instance);
      for (const Goal& goal :
           {Goal{.is_open = true}, Goal{.start = 1, .is_open = true},
            Goal{.is_open = true, .end = 0}, Goal{.start = 1, .is_open = true, .end = 0}}) {
        SCOPED_TRACE(name + std::to_string(cities));
        const Options options{.goal = goal, .rounds = 2, .slaves = 3};
        const double shortest = shortest_path(instance, goal);
        if (std::isinf(shortest)) {
          EXPECT_THROW(solve_on(master(), instance, options), std::runtime_error);
        } else {
          const Result result = solve_on(master(), instance, options);
          EXPECT_EQ(meguri::measure(instance, result.tour.routes, goal).length, shortest);
        }
      }
    }
  }
}

TEST(Costs, RanksDoNotChangeTheTour) {
  for (const auto& [name, search_instance] : instances_with_costs(60, 8)) {
    const meguri::Instance instance = as_users(search_instance);
    const Options options{.rounds = 1, .slaves = 3};
    EXPECT_EQ(solve_on(master(), instance, options).tour.routes,
              meguri::solve(instance, options).tour.routes)
        << name;
  }
}

TEST(Costs, ASparseGraphIsCutIntoPieces) {
  constexpr City side = 30;
  std::vector<CostEdge> edges;
  for (City city = 0; city < side * side; ++city) {
    if (city % side > 0) edges.push_back({city - 1, city, 1.0 + city * 7 % 10});
    if (city >= side) edges.push_back({city - side, city, 1.0 + city * 3 % 11});
  }
  const auto grid = meguri::Instance::from_edges(side * side, edges);
  const Result result = solve_on(
      master(), grid, {.method = "eax", .parameters = {"eax.piece=300"}, .rounds = 1, .slaves = 3});
  EXPECT_EQ(meguri::measure(grid, result.tour.routes).length, result.tour.length);
  EXPECT_LT(result.tour.length, result.trace.front().length);
}

TEST(Costs, ACheckpointAndAnInitialTourKeepTheirDirection) {
  const meguri::Instance instance = as_users(directed_instances(80, 9)[0].instance);
  for (const bool is_open : {false, true}) {
    const Scratch scratch;
    Options options{
        .goal = {.is_open = is_open}, .rounds = 1, .checkpoint = scratch.folder() / "saved"};
    const Result first = solve_on(master(), instance, options);
    options.method = "random";
    EXPECT_EQ(solve_on(master(), instance, options).tour.routes, first.tour.routes);
    options.checkpoint.clear();
    options.initial_routes = first.tour.routes;
    EXPECT_EQ(solve_on(master(), instance, options).tour.routes, first.tour.routes);
  }
}

TEST(Costs, NothingIsReportedOrSavedWithoutAnAllowedTour) {
  // Petersen's graph is well connected, and yet has no tour.
  std::vector<CostEdge> edges;
  for (City city = 0; city < 5; ++city)
    edges.insert(
        edges.end(),
        {{city, (city + 1) % 5, 1}, {city, city + 5, 1}, {city + 5, (city + 2) % 5 + 5, 1}});
  for (const bool is_directed : {false, true}) {
    for (int at = count(edges); is_directed && at-- > 0;)
      edges.push_back({edges[at].to, edges[at].from, 2});
    const Scratch scratch;
    scratch.write("old.tour", "kept");
    const Options options{.rounds = 2,
                          .output = scratch.folder() / "old.tour",
                          .checkpoint = scratch.folder() / "saved",
                          .checkpoint_interval = 0,
                          .on_progress = [](const Progress& progress) {
                            EXPECT_FALSE(progress.length);
                            return true;
                          }};
    EXPECT_THROW(
        solve_on(master(), meguri::Instance::from_edges(10, edges, {.is_directed = is_directed}),
                 options),
        NoTourFound);
    EXPECT_EQ(scratch.read("old.tour"), "kept");
    EXPECT_EQ(scratch.read("saved"), "");
  }
}

TEST(Costs, CompleteDirectedCostsGiveATourInNoTime) {
  constexpr City cities = 40;
  std::string text = "TYPE: ATSP\nDIMENSION: 40\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n";
  for (int cell = 0; cell < cities * cities; ++cell)
    text += std::to_string(cell * 7919 % 1009) + "\n";
  const Scratch scratch;
  const auto plain = meguri::Instance::read(scratch.write("plain.atsp", text));
  const auto fixed = meguri::Instance::read(
      scratch.write("fixed.atsp", text + "FIXED_EDGES_SECTION\n9 3\n3 20\n30 2\n-1\n"));
  const auto expect_tour = [](const meguri::Instance& instance, const Goal& goal) {
    for (const Options& options : {Options{.goal = goal, .time_limit = 0},
                                   Options{.goal = goal, .method = "random", .rounds = 0}}) {
      const Itinerary tour = solve_on(master(), instance, options).tour;
      EXPECT_EQ(meguri::measure(instance, tour.routes, goal).length, tour.length);
    }
  };
  for (const Goal& goal :
       {Goal{.start = 5, .is_open = true}, Goal{.end = 7}, Goal{.start = 9, .end = 2}})
    expect_tour(plain, goal);
  expect_tour(fixed, {});
}

TEST(Costs, AStageThatNeedsSymmetrySaysSo) {
  const meguri::Instance instance = as_users(directed_instances(20, 1)[0].instance);
  for (const std::string method : {"2opt", "nn+lk", "ratsp-ga", "khat"})
    EXPECT_NE(error_of([&] {
                solve_on(master(), instance, {.method = method});
              }).find("needs symmetric distances"),
              std::string::npos);
}

}  // namespace
}  // namespace meguri::internal::test
