// Guards the quality of `auto` on each kind of problem. The rounds are fixed, so every machine gets
// the same tours. Each limit lies between the gap that the rounds reach and that of the first tour.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/files.hpp"
#include "harness/ranks.hpp"
#include "meguri/meguri.hpp"

namespace meguri::internal::test {
namespace {

/// Puts a TSPLIB instance into another form with the same optimum.
using Form = meguri::Instance (*)(const meguri::Instance&);

meguri::Instance as_read(const meguri::Instance& instance) { return instance; }

/// A toll for entering a city that is paid back on leaving it changes no tour's length.
template <int most_toll>
meguri::Instance as_matrix(const meguri::Instance& instance) {
  const auto toll = [](City city) { return city * 7919 % (most_toll + 1); };
  std::vector<double> costs;
  for (City from = 0; from < instance.size(); ++from) {
    for (City to = 0; to < instance.size(); ++to)
      costs.push_back(static_cast<double>(instance.distance(from, to)) + toll(to) - toll(from));
  }
  return meguri::Instance::from_flat_costs(costs);
}

/// Only the edges to each city's 30 nearest, among which these instances have an optimal tour.
meguri::Instance as_graph(const meguri::Instance& instance) {
  constexpr int nearest = 30;
  std::vector<CostEdge> edges;
  for (City from = 0; from < instance.size(); ++from) {
    std::vector<CostEdge> row;
    for (City to = 0; to < instance.size(); ++to) {
      if (to != from) row.push_back({from, to, static_cast<double>(instance.distance(from, to))});
    }
    std::ranges::stable_sort(row, {}, &CostEdge::cost);
    edges.insert(edges.end(), row.begin(), row.begin() + nearest);
  }
  return meguri::Instance::from_edges(instance.size(), edges);
}

class Quality : public testing::Test {
 protected:
  void SetUp() override {
    if (!has_tsplib()) GTEST_SKIP() << no_tsplib;
  }

  /// The objective is measured anew from the routes.
  static double gap(const meguri::Instance& instance, const Options& options, double best) {
    const Result result = solve_on(master(), instance, options);
    const Amount objective = meguri::measure(instance, result.tour.routes, options.goal).objective;
    return 100 * (static_cast<double>(objective) / best - 1);
  }

  static double mean_gap(const std::vector<std::string>& names, Form form, std::int64_t rounds) {
    double total = 0;
    for (const std::string& name : names) {
      const double one = gap(form(meguri::Instance::read(tsplib_file(name + ".tsp"))),
                             {.rounds = rounds, .slaves = 2},
                             static_cast<double>(tsplib_optima().at(name)));
      EXPECT_GE(one, 0) << name;
      total += one;
    }
    return total / count(names);
  }

  static void expect_gap(const std::vector<std::string>& names, Form form, double most) {
    fmt::print("GAP {} {}\n", mean_gap(names, form, 0), mean_gap(names, form, 2));
    EXPECT_GT(mean_gap(names, form, 0), most) << "the limit does not need the rounds";
    EXPECT_LE(mean_gap(names, form, 2), most);
  }
};

TEST_F(Quality, OfPoints) {
  expect_gap({"pcb442", "att532", "gr666", "rat783", "pr1002", "d1291"}, as_read, 0.1);
}

TEST_F(Quality, OfMatrices) { expect_gap({"pa561", "si535", "u724"}, as_matrix<0>, 0.1); }

TEST_F(Quality, OfGraphs) { expect_gap({"rd400", "pcb442", "rat575"}, as_graph, 0.1); }

TEST_F(Quality, OfDirectedCosts) { expect_gap({"kroA200", "a280", "rd400"}, as_matrix<50>, 0.1); }

TEST_F(Quality, OfPieces) {
  const auto instance = meguri::Instance::read(tsplib_file("pcb3038.tsp"));
  const Options options{.parameters = {"plan.largest_piece=1000"}, .rounds = 2, .slaves = 2};
  fmt::print("GAP {}\n", gap(instance, options, static_cast<double>(tsplib_optima().at("pcb3038"))));
  EXPECT_LE(gap(instance, options, static_cast<double>(tsplib_optima().at("pcb3038"))), 0.3);
}

/// The best known longest routes are He and Hao's, from "Memetic search for the minmax multiple
/// traveling salesman problem with single and multiple depots".
TEST_F(Quality, OfSalesmen) {
  const auto instance = meguri::Instance::read(tsplib_file("kroA200.tsp"), {.is_euclidean = true});
  const auto mean_after = [&](std::int64_t rounds) {
    return (gap(instance, {.goal = {.salesmen = 3}, .rounds = rounds, .slaves = 2}, 10691.03) +
            gap(instance, {.goal = {.salesmen = 5}, .rounds = rounds, .slaves = 2}, 7412.12)) /
           2;
  };
  fmt::print("GAP {} {}\n", mean_after(0), mean_after(2));
  constexpr double most = 0.5;
  EXPECT_GT(mean_after(0), most) << "the limit does not need the rounds";
  EXPECT_LE(mean_after(2), most);
}

}  // namespace
}  // namespace meguri::internal::test
