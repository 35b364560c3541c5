#include <gtest/gtest.h>

#include <memory>
#include <vector>

#include "directed/directed_search.hpp"
#include "directed/improve.hpp"
#include "directed/repair.hpp"
#include "directed/rewiring.hpp"
#include "evolve/directed_context.hpp"
#include "evolve/population.hpp"
#include "harness/deadlines.hpp"
#include "harness/directed_instances.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

int cycles_of(std::vector<City> successors) {
  int cycles = 0;
  for (City first = 0; first < count(successors); ++first) {
    cycles += successors[first] != no_city ? 1 : 0;
    for (City city = first; city != no_city;) city = std::exchange(successors[city], no_city);
  }
  return cycles;
}

TEST(Rewiring, AgreesWithFollowingTheSuccessors) {
  constexpr City cities = 12;
  Random random(1);
  ArrayTour tour(identity_tour(cities));
  Rewiring rewiring;
  for (int trial = 0; trial < 500; ++trial) {
    Tour chosen = identity_tour(cities);
    random.shuffle(chosen);
    chosen.resize(1 + random.below(cities));
    Tour donors = chosen;
    random.shuffle(donors);
    std::vector<City> successors(cities);
    for (City city = 0; city < cities; ++city) successors[city] = tour.next(city);
    std::vector<Arc> arcs(chosen.size());
    for (int at = 0; at < count(chosen); ++at)
      arcs[at] = {chosen[at], successors[chosen[at]] = tour.next(donors[at])};
    ASSERT_EQ(rewiring.find(tour, arcs), cycles_of(successors));
    if (cycles_of(successors) > 1) continue;
    rewiring.apply(tour);
    for (City city = 0; city < cities; ++city) ASSERT_EQ(tour.next(city), successors[city]);
  }
}

TEST(DirectedSearch, KnowsItsLengthAndNeverLoses) {
  for (const auto& [name, instance] : directed_instances(120, 3)) {
    SCOPED_TRACE(name);
    Random random(3);
    const ArcSurvey survey = survey_arcs(instance, Deadline());
    const ArcGraph graph(instance, survey);
    DirectedSearch search(graph, random_tour(instance, random));
    Length before = search.length();
    search.descend(Deadline());
    EXPECT_LT(search.length(), before);
    for (int turn = 0; turn < 5; ++turn) {
      before = search.length();
      search.kick(30, random, Deadline());
      EXPECT_LE(search.length(), before);
      EXPECT_TRUE(is_tour_of(instance, search.tour()));
      EXPECT_EQ(search.length(), tour_length(instance, search.tour()));
    }
  }
}

TEST(DirectedSearch, GivesWholeToursWhenCutShort) {
  for (const NamedInstance& named : directed_instances(100, 4)) {
    SCOPED_TRACE(named.name);
    expect_heeds_deadline(10, [&](const Deadline& deadline) {
      Random random(4);
      const ArcSurvey survey = survey_arcs(named.instance, deadline);
      EXPECT_TRUE(is_tour_of(named.instance,
                             build_directed(ArcGraph(named.instance, survey),
                                            survey.assignment.successors, 1, random, deadline)));
    });
  }
}

TEST(DirectedPopulation, KeepsWholeToursOfTheClaimedLengths) {
  for (const auto& [name, instance] : directed_instances(150, 5)) {
    SCOPED_TRACE(name);
    Random random(5);
    const ArcSurvey survey = survey_arcs(instance, Deadline());
    const Tour first = build_directed(ArcGraph(instance, survey), survey.assignment.successors, 0,
                                      random, Deadline());
    const auto population =
        make_population(std::make_shared<const DirectedContext>(instance, survey, first), 10);
    for (int turn = 0; turn < 4; ++turn) {
      population->add(population->make_founder(turn, random, Deadline()));
      population->add(random_tour(instance, random));
    }
    int replaced = 0;
    for (int generation = 0; generation < 12; ++generation)
      replaced += population->breed(generation < 6 ? 0.1 : 0, random, Deadline());
    EXPECT_GT(replaced, 0);
    for (int index = 0; index < population->size(); ++index) {
      const Solution member = population->member(index);
      EXPECT_TRUE(is_tour_of(instance, member.tour));
      EXPECT_EQ(member.length, tour_length(instance, member.tour));
    }
    const Solution champion = population->harvest(population->best(), random, Deadline());
    EXPECT_EQ(champion.length, tour_length(instance, champion.tour));
    EXPECT_LE(champion.length, population->best().length);
  }
}

TEST(Repair, FindsAHiddenTourAndKeepsFixedEdges) {
  for (const Direction direction : {Direction::symmetric, Direction::directed}) {
    for (Seed seed = 1; seed <= 3; ++seed) {
      SearchInstance instance =
          planted_graph(400, direction == Direction::directed ? 4 : 2, direction, seed);
      // A fixed edge that stands for the tour outside a piece is usually a forbidden one.
      if (!instance.is_directed()) instance.fix({0, 1});
      Random random(stream_seed(seed, 1));
      Tour tour = random_tour(instance, random);
      EXPECT_TRUE(repair_tour(instance, tour, long_repair, random, Deadline()));
      EXPECT_TRUE(is_tour_of(instance, tour));
      for (City from = tour.back(); const City to : tour) {
        EXPECT_TRUE(instance.is_fixed(from, to) || instance.arcs().find(from, to));
        from = to;
      }
    }
  }
}

}  // namespace
}  // namespace meguri::internal::test
