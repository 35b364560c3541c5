#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "harness/errors.hpp"
#include "harness/reading.hpp"
#include "harness/roads.hpp"
#include "meguri/meguri.hpp"
#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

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
      return 1e30;
    });
    const auto instance = meguri::Instance::from_costs(costs);
    std::vector<std::pair<double, Length>> pairs;
    for (City a = 0; a < size; ++a) {
      for (City b = 0; b < a; ++b)
        pairs.emplace_back(costs[a][b], search_of(instance).distance(a, b));
    }
    std::ranges::sort(pairs);
    for (std::size_t at = 1; at < pairs.size(); ++at) {
      if (pairs[at].first - pairs[at - 1].first > 1e-6) {
        ASSERT_GT(pairs[at].second, pairs[at - 1].second);
      }
      if (pairs[at].first == 1e30 && pairs[at - 1].first < 2) {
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
  const auto length = [&](City to) {
    return static_cast<double>(search_of(instance).distance(0, to) + search_of(instance).base());
  };
  const double ratio = length(5) / length(9);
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

}  // namespace
}  // namespace meguri::internal::test
