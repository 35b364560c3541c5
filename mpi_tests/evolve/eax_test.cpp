#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "construct/greedy_paths.hpp"
#include "evolve/ab_cycles.hpp"
#include "evolve/eax_context.hpp"
#include "evolve/eax_island.hpp"
#include "evolve/individual.hpp"
#include "evolve/population.hpp"
#include "evolve/subtours.hpp"
#include "geometry/canonical_instance.hpp"
#include "geometry/neighbours.hpp"
#include "geometry/search_graph.hpp"
#include "harness/instances.hpp"
#include "improve/chained_lk.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"
#include "support/disjoint_sets.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

/// Two tours after a shallow descent, and the cycles between them.
struct Couple {
  Couple(City cities, Seed seed) : instance(uniform_instance(cities, seed)), random(seed) {}

  Individual descended() {
    return {
        catalogue,
        improve_by_lk(instance, random_tour(instance, random), {.depth = 1}, random, Deadline()),
        0};
  }

  /// The edges of A after it has taken those of B along the cycle, or along an open walk.
  EdgeSet exchanged(EdgeSet edges, AbCycle cycle) const {
    for (std::size_t at = 0; at < cycle.size() && cycle[at].edge != no_edge_id; ++at) {
      const City next = cycle[(at + 1) % cycle.size()].city;
      EXPECT_EQ(catalogue.beyond(cycle[at].edge, cycle[at].city), next);
      const auto edge = std::minmax(cycle[at].city, next);
      EXPECT_TRUE(at % 2 == 0 ? edges.erase(edge) == 1 : edges.insert(edge).second);
    }
    return edges;
  }

  SearchInstance instance;
  Random random;
  SearchGraph graph{instance, quadrant_neighbours(instance, 4, 0)};
  EdgePlaces places{graph, infinity};
  EdgeCatalogue catalogue{graph, places};
  Individual a = descended();
  Individual b = descended();
  AbCycles cycles{catalogue};
};

/// Has more edges than a context's graph, so its tours also hold edges that are no candidates
/// there.
SearchGraph wide_graph(const SearchInstance& instance) {
  return {instance, quadrant_neighbours(instance, 9, 2)};
}

TEST(AbCycles, TurnOneParentIntoTheOther) {
  for (Seed seed = 0; seed < 10; ++seed) {
    Couple couple(150, seed);
    couple.cycles.find(couple.a, couple.b, {0, 150}, 0, couple.random);
    const Tour a = couple.a.order().tour();
    const Tour b = couple.b.order().tour();
    EdgeSet edges = edges_of(a);
    Length gain = 0;
    for (int index = 0; index < couple.cycles.size(); ++index) {
      edges = couple.exchanged(edges, couple.cycles[index]);
      gain += couple.cycles.gain(index);
    }
    EXPECT_EQ(edges, edges_of(b));
    EXPECT_EQ(gain, tour_length(couple.instance, a) - tour_length(couple.instance, b));
  }
}

TEST(AbCycles, WalksThatLeaveTheWindowStayOpenAndShareNoEdge) {
  Couple couple(600, 1);
  couple.cycles.find(couple.a, couple.b, {100, 200}, 12, couple.random);
  EdgeSet edges = edges_of(couple.a.order().tour());
  int open = 0;
  for (int index = 0; index < couple.cycles.size(); ++index) {
    edges = couple.exchanged(edges, couple.cycles[index]);
    open += couple.cycles.is_open(index) ? 1 : 0;
  }
  EXPECT_GT(open, 0);
}

TEST(Subtours, AreTheConnectedPartsOfAChild) {
  int split = 0;
  for (Seed seed = 0; seed < 5; ++seed) {
    Couple couple(1500, seed);
    couple.cycles.find(couple.a, couple.b, {0, 1500}, 0, couple.random);
    EdgeSet edges = edges_of(couple.a.order().tour());
    Child child;
    for (int index = 0; index < couple.cycles.size(); index += 2) {
      ASSERT_TRUE(append_cycle(child, couple.a, couple.cycles[index], 0));
      edges = couple.exchanged(edges, couple.cycles[index]);
      DisjointSets parts(1500);
      int expected = 1500;
      for (const auto& [a, b] : edges) expected -= parts.unite(a, b) ? 1 : 0;
      Subtours subtours;
      ASSERT_EQ(subtours.find(couple.a, child), expected);
      const auto subtour_of = [&](City city) {
        return subtours.at(couple.a.order().rank(first_port(city)));
      };
      for (const auto& [a, b] : edges) ASSERT_EQ(subtour_of(a), subtour_of(b));
      split += expected > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(split, 0);
}

TEST(EaxPopulation, KeepsWholeToursOfTheClaimedLengths) {
  for (const auto& [name, instance] : awkward_instances(250, 2)) {
    SCOPED_TRACE(name);
    Random random(2);
    const auto context = std::make_shared<const EaxContext>(
        instance, random_tour(instance, random), EaxContext::SetUp{.ascent_steps = 10}, Deadline());
    const auto population = make_population(context, 10);
    const SearchGraph wide = wide_graph(instance);
    for (int tour = 0; tour < 8; ++tour) population->add(GreedyPaths(wide).build(2, random));
    const Length before = population->best().length;
    for (int generation = 0; generation < 12; ++generation)
      population->breed(generation < 6 ? 0.1 : 0, random, Deadline());
    for (int index = 0; index < population->size(); ++index) {
      EXPECT_TRUE(is_tour_of(instance, population->member(index).tour));
      EXPECT_EQ(population->member(index).length,
                tour_length(instance, population->member(index).tour));
    }
    EXPECT_LE(population->best().length, before);
    const Solution champion = population->harvest(population->best(), random, Deadline());
    EXPECT_TRUE(is_tour_of(instance, champion.tour));
    EXPECT_EQ(champion.length, tour_length(instance, champion.tour));
    EXPECT_LE(champion.length, population->best().length);
  }
}

/// So many cities need several windows, whose borders leave walks open.
TEST(EaxPopulation, KeepsItsLengthsWhileTheWindowMoves) {
  const SearchInstance instance = CanonicalInstance(uniform_instance(12'000, 8)).instance();
  Random random(8);
  const auto context = std::make_shared<const EaxContext>(
      instance, identity_tour(instance.size()), EaxContext::SetUp{.ascent_steps = 3}, Deadline());
  const auto population = make_population(context, 4);
  for (int tour = 0; tour < 4; ++tour)
    population->add(GreedyPaths(context->graph()).build(1, random));
  const Length before = population->best().length;
  for (int generation = 0; generation < 10; ++generation)
    population->breed(generation < 5 ? 0.05 : 0, random, Deadline());
  for (int index = 0; index < population->size(); ++index) {
    const Solution member = population->member(index);
    EXPECT_TRUE(is_tour_of(instance, member.tour));
    EXPECT_EQ(member.length, tour_length(instance, member.tour));
    EXPECT_LT(member.length, before);
  }
}

TEST(Population, RetiresItsLongestToursAndStillHarvestsThem) {
  const SearchInstance instance = uniform_instance(400, 5);
  Random random(5);
  const auto context = std::make_shared<const EaxContext>(instance, random_tour(instance, random),
                                                          EaxContext::SetUp{}, Deadline());
  const auto population = make_population(context, 6);
  const SearchGraph wide = wide_graph(instance);
  std::vector<Length> lengths;
  for (int tour = 0; tour < 6; ++tour) {
    population->add(GreedyPaths(wide).build(2, random));
    lengths.push_back(population->member(tour).length);
  }
  std::ranges::sort(lengths);
  while (population->size() > 1) population->retire_longest();
  ASSERT_EQ(population->size_with_retired(), 6);
  for (int index = 0; index < 6; ++index)
    EXPECT_EQ(tour_length(instance, population->member(index).tour), lengths[index]);

  EdgeCensus of_survivor(context->places(), 6);
  of_survivor.add(population->best().tour);
  for (const Edge& edge : wide.edges()) {
    const CensusEntry entry = context->places().entry(edge);
    EXPECT_EQ(population->census().loss_if_added(entry), of_survivor.loss_if_added(entry));
  }
  EXPECT_LT(population->harvest(population->best(), random, Deadline()).length, lengths[0]);
}

TEST(EaxIsland, ThinsOutLateInItsTimeButSavesAllTours) {
  const SearchInstance instance = uniform_instance(200, 6);
  Random random(6);
  const auto context = std::make_shared<const EaxContext>(instance, random_tour(instance, random),
                                                          EaxContext::SetUp{}, Deadline());
  for (const double time_used : {0.3, 0.85}) {
    SavedIslands saved{{}, 1, time_used};
    for (int tour = 0; tour < 20; ++tour)
      saved.tours.push_back(context->make_founder(tour, random, Deadline()));
    auto owned = make_population(context, 22);
    const Population& population = *owned;
    EaxIsland island(std::move(owned), {.population = 20, .duration = 1e9}, saved.tours[0], {}, 1);
    island.resume_from(saved);
    while (island.migrates()) island.evolve(Deadline());
    if (time_used < 0.5) {
      EXPECT_GE(population.size(), 20);
    } else {
      EXPECT_GE(population.size(), 4);
      EXPECT_LT(population.size(), 10);
    }
    EXPECT_GE(count(island.tours(100)), 20);
  }
}

TEST(EaxIsland, GoesOnWithItsSavedToursAndFoundsNoOthers) {
  const SearchInstance instance = uniform_instance(200, 8);
  Random random(8);
  SavedIslands saved{{}, 3, 0.4};
  for (int tour = 0; tour < 6; ++tour) saved.tours.push_back(random_tour(instance, random));
  EaxIsland island(make_population(std::make_shared<const EaxContext>(
                                       instance, saved.tours[0], EaxContext::SetUp{}, Deadline()),
                                   22),
                   {.population = 20, .duration = 1e9}, saved.tours[0], {}, 1);
  island.resume_from(saved);
  island.evolve(Deadline());
  const std::vector<Tour> tours = island.tours(100);
  ASSERT_EQ(tours.size(), saved.tours.size());
  for (int index = 0; index < count(tours); ++index)
    EXPECT_EQ(edges_of(tours[index]), edges_of(saved.tours[index]));
}

TEST(EaxIsland, BreedsFewerToursWhenSlowedButSavesAll) {
  const SearchInstance instance = uniform_instance(200, 7);
  Random random(7);
  const Tour start = random_tour(instance, random);
  auto owned = make_population(
      std::make_shared<const EaxContext>(instance, start, EaxContext::SetUp{}, Deadline()), 22);
  const Population& population = *owned;
  EaxIsland island(std::move(owned), {.population = 20, .duration = 1e9}, start, {}, 1);
  island.evolve(Deadline());
  island.expect_less(0.5);
  EXPECT_EQ(population.size(), 10);
  island.expect_less(0.6);  // A second slowdown counts from the tours that are left.
  EXPECT_EQ(population.size(), 6);
  EXPECT_EQ(count(island.tours(100)), 20);
}

TEST(EdgeCensus, PredictsTheChangeOfEntropyOverAllIslands) {
  const std::vector<Tour> tours{
      {0, 1, 2, 3, 4, 5}, {0, 1, 2, 3, 4, 5}, {0, 2, 1, 3, 4, 5}, {0, 2, 1, 4, 3, 5}};
  const SearchInstance instance = uniform_instance(6, 1);
  const auto typical = static_cast<double>(instance.distance(0, 1) + instance.distance(0, 2)) / 2;
  const auto concentration = [&](const std::vector<Tour>& population) {
    std::map<std::pair<City, City>, double> holders;
    for (const Tour& tour : population) {
      for (const auto& edge : edges_of(tour)) ++holders[edge];
    }
    double sum = 0;
    for (const auto& [edge, number] : holders) {
      const auto length = static_cast<double>(instance.distance(edge.first, edge.second));
      sum += std::max(1.0, length / typical) * number * std::log(number);
    }
    return sum;
  };
  const EdgePlaces places(SearchGraph(instance, quadrant_neighbours(instance, 5, 0)), typical);
  EdgeCensus census(places, 6);
  EdgeCensus of_other_island(places, 6);
  for (int index = 0; index < count(tours); ++index) {
    (index % 2 == 0 ? census : of_other_island).add(tours[index]);
    std::vector<Tally> changes;
    for (const EdgeCensus* one : {&census, &of_other_island}) one->report_changes(changes);
    for (EdgeCensus* one : {&census, &of_other_island}) one->apply_pooled_changes(changes);
  }
  std::vector<Tour> after = tours;
  after[0] = tours[2];
  EXPECT_NEAR(
      census.loss_if_removed(places.entry({0, 1})) + census.loss_if_removed(places.entry({2, 3})) +
          census.loss_if_added(places.entry({0, 2})) + census.loss_if_added(places.entry({1, 3})),
      concentration(after) - concentration(tours), 1e-5);
}

TEST(EdgeCensus, ChangesAlongAChainOfIslandsAddUpToTheWhole) {
  const SearchInstance instance = uniform_instance(200, 9);
  const EaxContext context(instance, identity_tour(200), {.ascent_steps = 5}, Deadline());
  EdgeCensus whole(context.places(), 100);
  std::vector<EdgeCensus> islands(3, whole);
  std::vector<std::vector<Tally>> agreed(9);  // Of island i towards island j, at 3i + j.
  const auto pass = [&](int from, int to) {
    islands[to].receive_changes(islands[from].changes_to_send(agreed[3 * from + to]),
                                agreed[3 * to + from]);
  };
  Random random(9);
  for (int turn = 0; turn < 30; ++turn) {
    const Tour tour = context.make_founder(turn, random, Deadline());
    for (EdgeCensus* census : {&whole, &islands[random.below(3)]}) census->add(tour);
    if (turn % 4 == 0) {  // The tour has migrated, so another island takes it away.
      for (EdgeCensus* census : {&whole, &islands[random.below(3)]}) census->remove(tour);
    }
    if (turn % 10 == 0) pass(2 * random.below(2), 1);
  }
  for (const int leaf : {0, 2}) pass(leaf, 1);
  for (const int leaf : {0, 2}) pass(1, leaf);
  const auto counts_of = [](const EdgeCensus& census) {
    std::vector<Tally> counts;
    census.changes_to_send(counts);
    return counts;
  };
  for (const EdgeCensus& island : islands) EXPECT_EQ(counts_of(island), counts_of(whole));
}

TEST(EaxContext, RegionsFindNearlyTheCandidatesOfTheWhole) {
  const SearchInstance instance = CanonicalInstance(uniform_instance(7600, 7)).instance();
  const Tour tour = identity_tour(instance.size());
  const EaxContext whole(instance, tour, {.ascent_steps = 15}, Deadline());
  const EaxContext divided(instance, tour, {.part_sizes = {1, 1, 1}, .ascent_steps = 15},
                           Deadline());
  const std::vector<Edge> edges = whole.graph().edges();
  const auto shared = std::ranges::count_if(edges, [&](Edge edge) {
    return divided.graph().is_candidate(edge.a, edge.b) ||
           divided.graph().is_candidate(edge.b, edge.a);
  });
  EXPECT_GT(100 * shared, 95 * count(edges));
}

TEST(EaxContext, FoundersAreToursOfEveryShape) {
  for (const auto& [name, instance] : awkward_instances(400, 5)) {
    SCOPED_TRACE(name);
    Random random(5);
    for (const int steps : {1, 30}) {
      const EaxContext context(instance, random_tour(instance, random), {.ascent_steps = steps},
                               Deadline());
      for (const int turn : {0, 1, 7})
        EXPECT_TRUE(is_tour_of(instance, context.make_founder(turn, random, Deadline())));
    }
  }
}

TEST(Eax, BeatsADescentAndRepeatsItself) {
  const SearchInstance instance = uniform_instance(700, 3);
  Random random(3);
  const Tour start = improve_by_lk(instance, identity_tour(700), {}, random, Deadline());
  const Tour tour = improve_by_eax(instance, start, {.population = 20}, 3, Deadline());
  EXPECT_TRUE(is_tour_of(instance, tour));
  EXPECT_LT(static_cast<double>(tour_length(instance, tour)),
            0.995 * static_cast<double>(tour_length(instance, start)));
  EXPECT_EQ(improve_by_eax(instance, start, {.population = 20}, 3, Deadline()), tour);
}

TEST(Eax, ARivalNeverMeetsItsStart) {
  const SearchInstance instance = uniform_instance(1500, 5);
  const Tour good =
      improve_by_eax(instance, identity_tour(1500), {.population = 20}, 5, Deadline());
  const auto length_after = [&](bool ignores_start) {
    return tour_length(
        instance,
        improve_by_eax(instance, good,
                       {.population = 4, .ascent_steps = 1, .ignores_start = ignores_start}, 6,
                       Deadline()));
  };
  EXPECT_LE(length_after(false), tour_length(instance, good));
  EXPECT_GT(length_after(true), tour_length(instance, good));
}

TEST(Eax, ReturnsAWholeTourWhereverItIsInterrupted) {
  const SearchInstance instance = uniform_instance(100, 4);
  for (int checks = 0; checks < 400; checks += 1 + checks / 4) {
    int left = checks;
    const Tour tour = improve_by_eax(instance, identity_tour(100), {6, 5}, 4,
                                     Deadline(infinity, [&] { return left-- <= 0; }));
    EXPECT_TRUE(is_tour_of(instance, tour));
    EXPECT_LE(tour_length(instance, tour), tour_length(instance, identity_tour(100)));
  }
}

}  // namespace
}  // namespace meguri::internal::test
