#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "harness/errors.hpp"
#include "harness/reading.hpp"
#include "meguri/meguri.hpp"
#include "model/costs/path_costs.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

using Square = std::vector<std::vector<double>>;

template <class Draw>
Square square_of(City size, Draw draw) {
  Square costs(size, std::vector<double>(size));
  for (City from = 0; from < size; ++from) {
    for (City to = 0; to < size; ++to) costs[from][to] = from == to ? 0 : draw(from, to);
  }
  return costs;
}

const SearchInstance& search_of(const meguri::Instance& instance) {
  return instance.problem().instance;
}

TEST(Costs, WholeNumbersAndFewDecimalsStayExact) {
  const auto whole = meguri::Instance::from_costs({{0, -3, 7}, {4, 0, 1}, {2, 9, 0}});
  EXPECT_TRUE(whole.is_directed());
  EXPECT_EQ(search_of(whole).distance(0, 1), -3);
  EXPECT_EQ(measure(whole, {{0, 1, 2}}).length, 0);
  EXPECT_EQ(measure(whole, {{0, 2, 1}}).length, 20);
  const auto cents =
      meguri::Instance::from_costs({{0, 0.1, 0.2}, {0.1, 0, 285.34}, {0.2, 285.34, 0}});
  EXPECT_FALSE(cents.is_directed());
  EXPECT_EQ(search_of(cents).distance(1, 2), 28534);
  EXPECT_EQ(static_cast<double>(measure(cents, {{0, 1, 2}}).length), 285.64);
  EXPECT_EQ(cents.problem().units.to_search(285.64), 28564);
}

TEST(Costs, TheUserGetsTheirOwnCostsBackAtAnyScale) {
  Random random(1);
  for (const double scale : {1e-200, 1e-9, 1.0, 1e17, 1e140}) {
    const Square costs = square_of(9, [&](City, City) { return scale * (random.unit() - 0.3); });
    const auto instance = meguri::Instance::from_costs(costs);
    EXPECT_LE(search_of(instance).allowed_bound(), SearchInstance::longest_allowed_edge(9));
    EXPECT_EQ(
        square_of(9, [&](City a, City b) { return static_cast<double>(instance.distance(a, b)); }),
        costs);
  }
}

TEST(Costs, RoundingIsNoDirectionButASmallRealDifferenceIs) {
  const auto is_directed = [](double offset, double difference) {
    return meguri::Instance::from_costs(square_of(20,
                                                  [&](City a, City b) {
                                                    return offset + std::sqrt(1.0 + a * b) +
                                                           (a < b ? difference : 0);
                                                  }))
        .is_directed();
  };
  EXPECT_FALSE(is_directed(0, 1e-13));
  EXPECT_FALSE(is_directed(0, 1e-7));
  EXPECT_TRUE(is_directed(0, 0.01));
  EXPECT_TRUE(is_directed(1e9, 0.01));
}

TEST(Costs, HugeCostsLeaveTheOrdinaryOnesTheirDigits) {
  constexpr City size = 60;
  for (const double share : {0.02, 0.9}) {
    Random random(2);
    const Square costs = square_of(size, [&](City a, City b) {
      if (b == (a + 1) % size || random.unit() > share) return 1 + random.unit();
      return random.coin() ? 1e15 : 1e30;
    });
    const auto instance = meguri::Instance::from_costs(costs);
    std::vector<std::pair<double, Length>> pairs;
    for (City a = 0; a < size; ++a) {
      for (City b = 0; b < size; ++b)
        pairs.emplace_back(costs[a][b], search_of(instance).distance(a, b));
    }
    std::ranges::sort(pairs);
    for (std::size_t at = 1; at < pairs.size(); ++at) {
      if (pairs[at].first - pairs[at - 1].first > 1e-6) {
        ASSERT_GT(pairs[at].second, pairs[at - 1].second);
      }
      if (pairs[at].first == 1e15 && pairs[at - 1].first < 2) {
        EXPECT_GT(pairs[at].second, size * pairs[at - 1].second);
      }
    }
    EXPECT_EQ(pairs.back().first, 1e30);
    EXPECT_FALSE(search_of(instance).has_forbidden_edges());
  }
}

TEST(Costs, TinyCostsBetweenTwinsDoNotMakeTheOthersHuge) {
  Random random(3);
  const Square costs =
      square_of(40, [&](City a, City b) { return a / 2 == b / 2 ? 1e-13 : 1 + random.unit(); });
  const auto instance = meguri::Instance::from_costs(costs);
  const double ratio = static_cast<double>(search_of(instance).distance(0, 5)) /
                       static_cast<double>(search_of(instance).distance(0, 9));
  EXPECT_NEAR(ratio, costs[0][5] / costs[0][9], 1e-9);
}

TEST(Costs, EdgesStaySparseAndForbidTheRest) {
  std::vector<CostEdge> ring;
  ring.reserve(11);
  for (City city = 0; city < 10; ++city) ring.push_back({city, (city + 1) % 10, 1 / 3.0});
  ring.push_back({0, 1, 0.25});
  const auto both_ways = meguri::Instance::from_edges(10, ring);
  EXPECT_TRUE(search_of(both_ways).is_sparse());
  EXPECT_EQ(both_ways.distance(1, 0), 0.25);
  EXPECT_EQ(both_ways.distance(2, 1), 1 / 3.0);
  EXPECT_EQ(both_ways.distance(0, 5), infinity);
  const auto one_way = meguri::Instance::from_edges(10, ring, {.is_directed = true});
  Route route = identity_tour(10);
  EXPECT_NEAR(static_cast<double>(measure(one_way, {route}).length), 3.25, 1e-14);
  std::ranges::reverse(route);
  EXPECT_THROW(measure(one_way, {route}), InvalidTour);
}

TEST(Costs, BadArgumentsAreRefused) {
  EXPECT_TRUE(mentions(error_of([] {
                         meguri::Instance::from_costs({{0, -infinity}, {1, 0}});
                       }),
                       "index 0 to 1"));
  EXPECT_TRUE(mentions(error_of([] { meguri::Instance::from_costs({{0, 1}, {1}}); }), "row 1"));
  EXPECT_TRUE(mentions(error_of([] { meguri::Instance::from_edges(2, {{0, 2, 1}}); }), "indices"));
  EXPECT_TRUE(mentions(error_of([] { meguri::Instance::from_edges(2'000'000, {}); }), "1200000"));
  EXPECT_TRUE(mentions(error_of([] {
                         meguri::Instance::from_edges(2, {{0, 1, -1}}, {.via_paths = true});
                       }),
                       "negative"));
}

TEST(Costs, PlacesKeepTheirMapBesideOtherCosts) {
  const auto instance = meguri::Instance::from_places({{54, 10}, {53, 9}})
                            .with_costs(meguri::Instance::from_costs({{0, 5}, {7, 0}}));
  const Scratch scratch;
  write_tour(scratch.folder() / "t.geojson", instance, measure(instance, {{0, 1}}));
  EXPECT_TRUE(mentions(scratch.read("t.geojson"), "[[10.0,54.0],[9.0,53.0],[10.0,54.0]]"));
  EXPECT_EQ(instance.describe(12), "12 units, directed costs");
}

TEST(PathCosts, EqualThoseOfFloydAndWarshall) {
  constexpr City size = 25;
  Random random(4);
  for (const bool is_directed : {false, true}) {
    Square least = square_of(size, [](City, City) { return infinity; });
    std::vector<CostEdge> edges;
    for (int left = 50; left > 0; --left) {
      const CostEdge& edge = edges.emplace_back(
          CostEdge{random.below(size), random.below(size), 1.0 * random.below(30)});
      least[edge.from][edge.to] = std::min(least[edge.from][edge.to], edge.cost);
      if (!is_directed) least[edge.to][edge.from] = least[edge.from][edge.to];
    }
    for (City via = 0; via < size; ++via)
      least = square_of(size, [&](City a, City b) {
        return std::min(least[a][b], least[a][via] + least[via][b]);
      });
    const auto instance = meguri::Instance::from_edges(size, edges, {is_directed, true});
    EXPECT_EQ(square_of(size, [&](City a,
                                  City b) { return static_cast<double>(instance.distance(a, b)); }),
              least);
  }
}

TEST(PathCosts, ManyCitiesNeedNoMatrixAndNoPairIsForbidden) {
  constexpr City size = 2600;
  std::vector<CostEdge> road;
  for (City city = 1; city < size; ++city) road.push_back({city - 1, city, 0.5});
  const auto instance = meguri::Instance::from_edges(size, road, {.via_paths = true});
  ASSERT_TRUE(search_of(instance).is_sparse());
  Route route = identity_tour(size);
  EXPECT_FALSE(forbidden_edge_in(search_of(instance), route));
  std::swap(route[1], route[1000]);
  EXPECT_EQ(measure(instance, {route}).length, 2599 + 2 * 998);
  const Problem wider =
      with_paths_for(instance.problem(), {.salesmen = 2, .start = 7}, {route}).value_or(Problem());
  EXPECT_EQ(wider.units.to_user(tour_length(wider.instance, route)), 2599 + 2 * 998);
  EXPECT_EQ(wider.units.to_user(wider.instance.distance(2007, 7)), 1000);
  const Options path{.goal = {.start = 900, .end = 1700}, .method = "nn"};
  EXPECT_GE(solve(instance, path).tour.length, 2599 - 400);
  road.pop_back();
  EXPECT_TRUE(
      mentions(error_of([&] { meguri::Instance::from_edges(size, road, {.via_paths = true}); }),
               "to '2600'"));
}

}  // namespace
}  // namespace meguri::internal::test
