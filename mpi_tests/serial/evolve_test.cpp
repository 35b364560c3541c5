#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "evolve/eax_island.hpp"
#include "evolve/ratsp_walker.hpp"
#include "evolve/shared_subtours.hpp"
#include "improve/lk.hpp"
#include "support/instances.hpp"

namespace meguri::internal::test {
namespace {

using EdgeSet = std::set<std::pair<City, City>>;

EdgeSet edges_of(const Tour& tour) {
  EdgeSet edges;
  for (std::size_t at = 0; at < tour.size(); ++at)
    edges.insert(std::minmax(tour[at], tour[(at + 1) % tour.size()]));
  return edges;
}

TEST(AbCycles, TurnOneParentIntoTheOther) {
  const Instance instance = uniform_instance(150, 1);
  Random random(1);
  AbCycles cycles(instance.size());
  for (int trial = 0; trial < 10; ++trial) {
    const Individual a(
        improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline()),
        0);
    const Individual b(
        improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline()),
        0);
    cycles.find(a, b, instance.size(), random);
    EdgeSet edges = edges_of(a.tour());
    for (int index = 0; index < cycles.size(); ++index) {
      const std::span<const City> cycle = cycles[index];
      for (std::size_t at = 0; at < cycle.size(); at += 2) {
        EXPECT_EQ(edges.erase(std::minmax(cycle[at], cycle[at + 1])), 1U);
        EXPECT_TRUE(
            edges.insert(std::minmax(cycle[at + 1], cycle[(at + 2) % cycle.size()])).second);
      }
    }
    EXPECT_EQ(edges, edges_of(b.tour()));
  }
}

TEST(EaxPopulation, KeepsWholeToursOfTheClaimedLengths) {
  for (const auto& [name, instance] : awkward_instances(250, 2)) {
    SCOPED_TRACE(name);
    const SearchGraph graph(instance, quadrant_neighbours(instance, 8, 2));
    EaxPopulation population(graph, 10);
    Random random(2);
    for (int tour = 0; tour < 8; ++tour) population.add(GreedyPaths(graph).build(2, random));
    const Length before = population.best().length;
    for (int generation = 0; generation < 12; ++generation)
      population.breed(generation < 6 ? 0.1 : 0, random, Deadline());
    for (int index = 0; index < population.size(); ++index) {
      EXPECT_TRUE(is_tour_of(instance, population[index].tour()));
      EXPECT_EQ(population[index].cost(), tour_length(instance, population[index].tour()));
    }
    EXPECT_LE(population.best().length, before);
  }
}

TEST(EdgeCensus, PredictsTheChangeOfEntropy) {
  const std::vector<Tour> tours{
      {0, 1, 2, 3, 4, 5}, {0, 1, 2, 3, 4, 5}, {0, 2, 1, 3, 4, 5}, {0, 2, 1, 4, 3, 5}};
  const auto concentration = [](const std::vector<Tour>& population) {
    std::map<std::pair<City, City>, double> holders;
    for (const Tour& tour : population) {
      for (const auto& edge : edges_of(tour)) ++holders[edge];
    }
    double sum = 0;
    for (const auto& [edge, number] : holders) sum += number * std::log(number);
    return sum;
  };
  EdgeCensus census(6);
  for (const Tour& tour : tours) census.add(tour);
  std::vector<Tour> after = tours;
  after[0] = tours[2];
  EXPECT_NEAR(census.entropy_loss({.removed = {{0, 1}, {2, 3}}, .added = {{0, 2}, {1, 3}}}),
              concentration(after) - concentration(tours), 1e-6);
}

TEST(Eax, BeatsADescentAndRepeatsItself) {
  const Instance instance = uniform_instance(700, 3);
  Random random(3);
  const Tour start = improve_by_lk(instance, identity_tour(700), {}, random, Deadline());
  const Tour tour = improve_by_eax(instance, start, {.population = 20}, 3, Deadline());
  EXPECT_TRUE(is_tour_of(instance, tour));
  EXPECT_LT(static_cast<double>(tour_length(instance, tour)),
            0.995 * static_cast<double>(tour_length(instance, start)));
  EXPECT_EQ(improve_by_eax(instance, start, {.population = 20}, 3, Deadline()), tour);
}

TEST(Eax, ReturnsAWholeTourWhereverItIsInterrupted) {
  const Instance instance = uniform_instance(100, 4);
  for (int checks = 0; checks < 400; checks += 1 + checks / 4) {
    int left = checks;
    const Tour tour = improve_by_eax(instance, identity_tour(100), {6, 5}, 4,
                                     Deadline(infinity, [&] { return left-- <= 0; }));
    EXPECT_TRUE(is_tour_of(instance, tour));
    EXPECT_LE(tour_length(instance, tour), tour_length(instance, identity_tour(100)));
  }
}

TEST(Ratsp, RelaxationFavoursShortening) {
  EXPECT_DOUBLE_EQ(relaxed_change(10, 5, 2.5), 2.5 * 2 * -5);
  EXPECT_DOUBLE_EQ(relaxed_change(5, 10, 2.5), 2 * 5);
  EXPECT_TRUE(std::isfinite(relaxed_change(0, 7, 2.5) + relaxed_change(7, 0, 2.5)));
}

TEST(Ratsp, RemembersItsBestTour) {
  for (const auto& [name, instance] : awkward_instances(40, 5)) {
    SCOPED_TRACE(name);
    Random random(5);
    const Tour start = random_tour(instance, random);
    RatspWalker walker(instance, {.near_steps = 500, .rejections_to_heat = 200}, start, random);
    walker.walk(20'000);
    EXPECT_TRUE(is_tour_of(instance, walker.own_best().tour));
    EXPECT_EQ(walker.own_best().length, tour_length(instance, walker.own_best().tour));
    EXPECT_LT(walker.own_best().length, tour_length(instance, start));
  }
}

TEST(SharedSubtours, TheChildKeepsEveryCommonEdge) {
  const Instance instance = uniform_instance(80, 6);
  Random random(6);
  const Tour a =
      improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline());
  const Tour b =
      improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline());
  const Tour child = cross_shared_subtours(a, b, random);
  EXPECT_TRUE(is_tour_of(instance, child));
  EXPECT_NE(edges_of(child), edges_of(a));
  for (const auto& edge : edges_of(a)) {
    EXPECT_TRUE(!edges_of(b).contains(edge) || edges_of(child).contains(edge));
  }
}

}  // namespace
}  // namespace meguri::internal::test
