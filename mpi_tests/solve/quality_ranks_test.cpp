// Guards the quality of `auto` on each kind of problem. The rounds are fixed, so every machine gets
// the same tours. Each limit lies between the gap after one round and that of the first tour.

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/files.hpp"
#include "harness/ranks.hpp"
#include "meguri/meguri.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

/// Puts an instance into another form with the same optimum.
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

struct Case {
  meguri::Instance instance;
  double best = 0;
  Options options{};
};

std::vector<Case> cases_of(const std::vector<std::string>& names, Form form) {
  std::vector<Case> cases;
  cases.reserve(names.size());
  for (const std::string& name : names) {
    cases.push_back({form(meguri::Instance::read(tsplib_file(name + ".tsp"))),
                     static_cast<double>(tsplib_optima().at(name))});
  }
  return cases;
}

/// In percent. Each objective is measured anew from its routes.
double mean_gap(const std::vector<Case>& cases, std::int64_t rounds) {
  double total = 0;
  for (auto [instance, best, options] : cases) {
    options.rounds = rounds;
    options.slaves = 2;
    const Itinerary tour = solve_on(master(), instance, options).tour;
    const auto objective =
        static_cast<double>(meguri::measure(instance, tour.routes, options.goal).objective);
    EXPECT_GE(objective, best - 0.005);
    total += 100 * (objective / best - 1);
  }
  return total / count(cases);
}

/// For searches whose result after one round varies too much to judge by one seed.
std::vector<Case> with_seeds(int seeds, const Case& one) {
  std::vector<Case> cases(seeds, one);
  for (Seed seed = 1; Case & each : cases) each.options.seed = seed++;
  return cases;
}

void expect_gap_after_a_round(const std::vector<Case>& cases, double most) {
  EXPECT_GT(mean_gap(cases, 0), most) << "The limit is met without any round.";
  EXPECT_LE(mean_gap(cases, 1), most);
}

/// Needs no files. The gaps are to Held and Karp's bound, which lies about 1% below the optimum.
TEST(Quality, OfUniformCitiesInEachForm) {
  Random random(1);
  std::vector<meguri::Point> points(500);
  for (meguri::Point& point : points) point = {1000 * random.unit(), 1000 * random.unit()};
  const auto instance = meguri::Instance::from_points(points);
  const auto bound = static_cast<double>(meguri::bound(instance, {.rounds = 2}));
  for (const Form form : {as_read, as_matrix<0>, as_graph})
    expect_gap_after_a_round({{form(instance), bound}}, 1.3);
  expect_gap_after_a_round(with_seeds(4, {as_matrix<50>(instance), bound}), 2.6);
  // No three routes are shorter in all than one tour.
  expect_gap_after_a_round(with_seeds(3, {instance, bound / 3, {.goal = {.salesmen = 3}}}), 4.45);
}

class QualityOnTsplib : public testing::Test {
 protected:
  void SetUp() override {
    if (!has_tsplib()) GTEST_SKIP() << no_tsplib;
  }
};

TEST_F(QualityOnTsplib, OfPoints) {
  expect_gap_after_a_round(
      cases_of({"pcb442", "att532", "gr666", "rat783", "pr1002", "d1291"}, as_read), 0.1);
}

TEST_F(QualityOnTsplib, OfMatrices) {
  expect_gap_after_a_round(cases_of({"pa561", "si535", "u724"}, as_matrix<0>), 0.1);
}

TEST_F(QualityOnTsplib, OfGraphs) {
  expect_gap_after_a_round(cases_of({"rd400", "pcb442", "rat575"}, as_graph), 0.1);
}

TEST_F(QualityOnTsplib, OfDirectedCosts) {
  expect_gap_after_a_round(cases_of({"kroA200", "a280", "rd400"}, as_matrix<50>), 1.2);
}

/// Unlike a toll, these costs make a tour dearer in the wrong direction.
TEST_F(QualityOnTsplib, OfAsymmetricInstances) {
  if (!std::filesystem::exists(tsplib_file("../atsp")))
    GTEST_SKIP() << "no folder atsp beside TSPLIB_DIR";
  const auto read = [](const std::string& name) {
    return meguri::Instance::read(tsplib_file("../atsp/" + name + ".atsp"));
  };
  expect_gap_after_a_round(
      {{read("ftv170"), 2755}, {read("kro124p"), 36230}, {read("ft70"), 38673}}, 0.2);
}

TEST_F(QualityOnTsplib, OfPieces) {
  std::vector<Case> cases = cases_of({"pcb3038"}, as_read);
  cases[0].options.parameters = {"plan.largest_piece=1000"};
  expect_gap_after_a_round(cases, 1.2);
}

/// The best known longest route is the one that He and Hao published.
TEST_F(QualityOnTsplib, OfSalesmen) {
  const auto instance = meguri::Instance::read(tsplib_file("lin318.tsp"), {.is_euclidean = true});
  expect_gap_after_a_round(with_seeds(6, {instance, 11276.78, {.goal = {.salesmen = 5}}}), 1);
}

}  // namespace
}  // namespace meguri::internal::test
