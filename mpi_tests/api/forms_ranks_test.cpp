// The same problem gives as short a tour in whatever form it comes.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "api/solve_on.hpp"
#include "harness/ranks.hpp"
#include "harness/roads.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

constexpr City side_of_town = 40;

std::vector<Goal> goals_of_each_kind() {
  return {{},
          {.is_open = true},
          {.start = 0, .end = 1},
          {.salesmen = 3, .start = 0},
          {.salesmen = 2, .start = 0, .objective = Objective::total}};
}

Itinerary tour_of(const meguri::Instance& instance, const Goal& goal = {}, int rounds = 2) {
  return solve_on(master(), instance, {.goal = goal, .rounds = rounds, .slaves = 2}).tour;
}

meguri::Instance as_edges(const Square& costs) {
  std::vector<CostEdge> edges;
  for (City from = 0; from < count(costs); ++from) {
    for (City to = 0; to < count(costs); ++to) edges.push_back({from, to, costs[from][to]});
  }
  return meguri::Instance::from_edges(count(costs), edges, {.is_directed = true});
}

Square noisy_distances(City size, double noise, Random& random) {
  std::vector<Point> points(size);
  std::ranges::generate(points, [&] { return Point{100 * random.unit(), 100 * random.unit()}; });
  return square_of(size, [&](City a, City b) {
    return euclidean(points[a], points[b]) * (1 + noise * random.unit());
  });
}

/// City i of the result is `cities[i]`, and repeats cost nothing.
Square among(const Square& costs, const std::vector<City>& cities) {
  return square_of(count(cities), [&](City a, City b) { return costs[cities[a]][cities[b]]; });
}

/// Each of `addresses` at least once, in a random order.
std::vector<City> stops_at(City addresses, City stops, Random& random) {
  std::vector<City> cities = identity_tour(addresses);
  while (count(cities) < stops) cities.push_back(random.below(addresses));
  random.shuffle(cities);
  return cities;
}

/// By Bellman's programme, in long doubles.
Amount shortest_cycle(const Square& costs) {
  const City size = count(costs);
  std::vector<std::vector<Amount>> ending_at(1 << size, std::vector<Amount>(size, infinity));
  ending_at[1][0] = 0;
  Amount least = infinity;
  for (int set = 3; set < 1 << size; set += 2) {
    for (City end = 1; end < size; ++end) {
      for (City via = 0; (set >> end & 1) != 0 && via < size; ++via) {
        ending_at[set][end] =
            std::min(ending_at[set][end], ending_at[set ^ 1 << end][via] + costs[via][end]);
      }
      if (set + 1 == 1 << size) least = std::min(least, ending_at[set][end] + costs[end][0]);
    }
  }
  return least;
}

void expect_as_short(Amount found, Amount wanted, double tolerance = 1e-9) {
  EXPECT_NEAR(static_cast<double>(found), static_cast<double>(wanted),
              tolerance * std::abs(static_cast<double>(wanted)));
}

TEST(Forms, PointsMatricesEdgesAndRoadsAgree) {
  CostGraph streets;
  add_streets(streets, side_of_town, [] { return 1.0; });
  Random random(1);
  std::vector<City> nodes(17);
  std::ranges::generate(nodes, [&] { return random.below(streets.size); });
  nodes[9] = nodes[5];
  std::vector<meguri::Point> points;
  for (const City node : nodes) {
    const auto [row, column] = std::div(node, side_of_town);
    points.push_back({1.0 * row, 1.0 * column});
  }
  const auto on_map = meguri::Instance::from_points(points).with_metric(Norm::manhattan);
  const Square costs = square_of(
      on_map.size(), [&](City a, City b) { return static_cast<double>(on_map.distance(a, b)); });
  for (const Goal& goal : goals_of_each_kind()) {
    const Amount wanted = tour_of(on_map, goal).objective;
    for (const auto& form :
         {meguri::Instance::from_costs(costs), as_edges(costs), stops_on(streets, nodes)})
      expect_as_short(tour_of(form, goal).objective, wanted);
  }
}

TEST(Forms, ScaleConstantOrderRepeatsAndResiduesChangeNothing) {
  constexpr City size = 16;
  for (const double noise : {0.0, 0.1}) {
    Random random(3);
    const Square costs = noisy_distances(size, noise, random);
    const auto plain = meguri::Instance::from_costs(costs);
    for (const Goal& goal : goals_of_each_kind()) {
      const Amount wanted = tour_of(plain, goal).objective;
      const auto expect_same_tour = [&](const char* change, auto cost) {
        SCOPED_TRACE(std::string(change) + " " + std::to_string(goal.salesmen));
        const Square changed = square_of(size, [&](City a, City b) { return cost(costs[a][b]); });
        const Itinerary tour = tour_of(meguri::Instance::from_costs(changed), goal);
        expect_as_short(measure(plain, tour.routes, goal).objective, wanted);
      };
      expect_same_tour("smaller", [](double cost) { return cost * 1e-40; });
      expect_same_tour("larger", [](double cost) { return cost * 3e70; });
      // A constant favours routes with few stops, unless only the total counts.
      if (goal.salesmen == 1 || goal.objective == Objective::total) {
        expect_same_tour("raised", [](double cost) { return cost + 1e11; });
        expect_same_tour("lowered", [](double cost) { return cost - 1e4; });
      }
      Tour order = identity_tour(size);
      std::reverse(order.begin() + 2, order.end());
      expect_as_short(tour_of(meguri::Instance::from_costs(among(costs, order)), goal).objective,
                      wanted);
      if (noise > 0) continue;  // A repeated stop could be a shortcut.
      order.insert(order.end(), {4, 4, 4, 11});
      Square repeated = among(costs, order);
      for (const double residue : {0.0, 1e-16}) {
        repeated[size][size + 1] = residue;
        // A repeat may also spare a salesman his own stop.
        EXPECT_LE(tour_of(meguri::Instance::from_costs(repeated), goal).objective,
                  wanted * (1 + 1e-9));
      }
    }
  }
}

TEST(Forms, CostsOfAnyRangeGiveTheOptimum) {
  Random random(4);
  const auto spread = [&](double orders) { return std::pow(10, orders * (random.unit() - 0.5)); };
  for (const City size : {3, 8, 15}) {
    const Square plain = noisy_distances(size, 0.2, random);
    const std::vector<Square> all{
        square_of(size, [&](City, City) { return spread(6); }),
        square_of(size, [&](City, City) { return spread(30); }),
        square_of(size, [&](City, City) { return spread(200); }),
        square_of(size, [&](City a, City b) { return a + b < 4 ? 5.5e-17 : plain[a][b]; }),
        square_of(size, [&](City a, City b) { return a * b == 0 ? 1e-13 : plain[a][b]; }),
        square_of(size, [&](City a, City b) { return plain[a][b] * (a / 6 == b / 6 ? 1e-9 : 1); }),
        square_of(size,
                  [&](City a, City b) {
                    if (b == (a + 1) % size || random.coin())
                      return plain[a][b] * (a == 2 ? 1e4 : 1);
                    return random.coin() ? 1e30 : 1e15 * spread(4);
                  }),
    };
    for (const Square& directed : all) {
      const Square mirrored =
          square_of(size, [&](City a, City b) { return std::min(directed[a][b], directed[b][a]); });
      for (const Square& costs : {directed, mirrored}) {
        SCOPED_TRACE(std::to_string(size) + " " + std::to_string(&directed - all.data()));
        expect_as_short(tour_of(meguri::Instance::from_costs(costs)).length, shortest_cycle(costs),
                        1e-8);
      }
    }
  }
}

TEST(Forms, AHugeCostThatEveryTourNeedsLeavesTheOthersTheirDigits) {
  Random random(5);
  const Square plain = noisy_distances(12, 0.2, random);
  const auto with_way_home_at = [&](double cost) {
    return square_of(12, [&](City a, City b) { return b == 0 ? cost : plain[a][b]; });
  };
  const Itinerary tour = tour_of(meguri::Instance::from_costs(with_way_home_at(1e30)));
  expect_as_short(measure(meguri::Instance::from_costs(with_way_home_at(0)), tour.routes).length,
                  shortest_cycle(with_way_home_at(0)));
}

TEST(Forms, SalesmenAvoidHugeCostsAsTheyDoForbiddenOnes) {
  Random random(11);
  const Square plain = noisy_distances(30, 0, random);
  const auto longest_route = [&](double huge) {
    const Square costs = square_of(
        30, [&](City a, City b) { return (a + b + a * b) % 7 == 3 ? huge : plain[a][b]; });
    return tour_of(meguri::Instance::from_costs(costs), {.salesmen = 3}).objective;
  };
  EXPECT_LE(longest_route(1e30), 1.01 * longest_route(infinity));
}

TEST(Forms, TwinsArePartedWhereThatIsShorter) {
  for (Seed seed = 1; seed <= 12; ++seed) {
    Random random(seed);
    Square between = square_of(5, [&](City, City) { return 1.0 + random.below(30); });
    if (seed % 2 == 0)
      between =
          square_of(5, [&](City a, City b) { return between[std::min(a, b)][std::max(a, b)]; });
    for (City family = 0; family < 5; ++family)
      between[family][family] = std::array{0, 2, -40}[seed % 3];
    const Square costs = among(between, stops_at(5, 14, random));
    const Result result =
        solve_on(master(), meguri::Instance::from_costs(costs), {.rounds = 2, .bound = true});
    EXPECT_EQ(result.tour.length, shortest_cycle(costs)) << seed;
    EXPECT_EQ(result.trace.back().length, result.tour.length);
    EXPECT_LE(result.lower_bound.value_or(infinity), result.tour.length);
  }
}

TEST(Forms, ManyStopsAtFewAddressesAreNoHarder) {
  for (const double noise : {0.0, 0.3}) {
    Random random(6);
    const Square costs = noisy_distances(50, noise, random);
    const Amount wanted = tour_of(meguri::Instance::from_costs(costs)).length;
    const Square shared = among(costs, stops_at(50, 400, random));
    for (const double apart : {0.0, 1e-7}) {
      const Square near = square_of(
          400, [&](City a, City b) { return shared[a][b] + apart * ((a + 1) * (b + 1) % 7); });
      EXPECT_LE(tour_of(meguri::Instance::from_costs(near)).length, wanted * (1 + 1e-6));
    }
  }
}

TEST(Forms, FamiliesOfJobsMoveAsBlocksOnAPathToo) {
  Random random(10);
  const Square between = square_of(9, [&](City, City) { return 10.0 + random.below(90); });
  const std::vector<City> family_of = stops_at(9, 150, random);
  const auto jobs = meguri::Instance::from_costs(among(between, family_of));
  // Four jobs of each family allow the same shortcuts, and are few enough for any search.
  std::vector<City> few{family_of[0], family_of[1]};
  for (City job = 0; job < 4 * 9; ++job) few.push_back(job % 9);
  const auto few_jobs = meguri::Instance::from_costs(among(between, few));
  for (const Goal& goal : {Goal{.is_open = true}, Goal{.end = 1}, Goal{.start = 0, .end = 1}})
    EXPECT_LE(tour_of(jobs, goal, 1).length, tour_of(few_jobs, goal, 4).length);
}

TEST(Forms, TownsOnALargeRoadGraphAreAsGoodAsTheirMatrix) {
  for (const Direction direction : {Direction::symmetric, Direction::directed}) {
    Random random(7);
    const CostGraph roads = towns_and_roads(8, 8, direction, random);
    const auto matrix = meguri::Instance::from_costs(all_shortest_paths(roads));
    // So many stops get no matrix, though they have no more addresses.
    std::vector<City> nodes = identity_tour(roads.size);
    while (nodes.size() < 4100) nodes.push_back(random.below(roads.size));
    const meguri::Instance stops = stops_on(roads, nodes);
    for (const Goal& goal : {Goal{.is_open = true}, Goal{.start = 0, .end = 100}}) {
      const Itinerary tour = tour_of(stops, goal, 1);
      EXPECT_LE(tour.length, 1.01 * tour_of(matrix, goal, 1).length);
      const Options again{.goal = goal, .time_limit = 0, .initial_routes = tour.routes};
      EXPECT_LE(solve_on(master(), stops, again).tour.length, tour.length);
    }
  }
}

TEST(Forms, WithNoTimeEveryKindGetsAFairTourAndANote) {
  CostGraph streets;
  add_streets(streets, 66, [] { return 1.0; });
  Random random(8);
  const Square even = noisy_distances(200, 0, random);
  const auto near_only =
      square_of(200, [&](City a, City b) { return even[a][b] < 20 ? even[a][b] : infinity; });
  const auto directed =
      square_of(200, [&](City a, City b) { return even[a][b] + (a < b ? 0.01 : 0); });
  const auto expect_fair = [](const meguri::Instance& instance, const Goal& goal, Amount good) {
    std::string notes;
    const Options options{
        .goal = goal, .time_limit = 0, .on_note = [&](std::string_view note) { notes += note; }};
    const Itinerary tour = solve_on(master(), instance, options).tour;
    EXPECT_LE(measure(instance, tour.routes, goal).length, 1.3 * good);
    EXPECT_NE(notes.find("no time"), std::string::npos);
  };
  const Amount good = tour_of(meguri::Instance::from_costs(even), {}, 1).length;
  std::vector<City> repeated = stops_at(200, 1000, random);
  for (City& city : repeated) city = std::min(city, 120);
  for (const Goal& goal : {Goal{}, Goal{.start = 3, .is_open = true}, Goal{.salesmen = 2}}) {
    for (const Square& costs : {even, near_only, directed, among(directed, repeated)})
      expect_fair(meguri::Instance::from_costs(costs), goal, good);
    expect_fair(stops_on(streets, identity_tour(streets.size)), goal, streets.size);
  }
}

TEST(DirectedPieces, GiveTheSameTourOnAnyRanks) {
  Random random(9);
  const auto instance = meguri::Instance::from_costs(noisy_distances(400, 0.2, random));
  for (const Goal& goal : {Goal{}, Goal{.start = 5, .end = 9}}) {
    const Options options{
        .goal = goal,
        .parameters = {"plan.fewest_directed_cities_to_cut=100", "plan.largest_piece=100"},
        .rounds = 2,
        .slaves = 3};
    const Result result = solve_on(master(), instance, options);
    EXPECT_EQ(result.tour.routes, meguri::solve(instance, options).tour.routes);
    expect_as_short(result.trace.back().length, measure(instance, result.tour.routes, goal).length);
    EXPECT_LT(result.tour.length, 0.99 * result.trace.front().length);
  }
}

}  // namespace
}  // namespace meguri::internal::test
