#include "harness/instances.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "model/problem/generate.hpp"
#include "model/tour.hpp"

namespace meguri::internal::test {
namespace {

SearchInstance from_formula(Metric metric, City cities, const std::function<Point(City)>& place) {
  std::vector<Point> points(cities);
  for (City city = 0; city < cities; ++city) points[city] = embed(metric, place(city));
  return {metric, points};
}

SearchInstance random_matrix(City cities, int heaviest, Random& random) {
  std::vector<Length> weights(SearchInstance::weight_index(cities, 0));
  std::ranges::generate(weights, [&] { return random.below(heaviest + 1); });
  return {cities, weights};
}

SearchInstance with_random_fixed_edges(City cities, Random& random) {
  SearchInstance instance = uniform_instance(cities, random.next());
  const Tour tour = random_tour(instance, random);
  for (Position at = 1; at < cities; ++at) {
    if (at == 1 || random.below(5) == 0) instance.fix({tour[at - 1], tour[at]});
  }
  return instance;
}

}  // namespace

std::vector<Point> tight_towns(const std::vector<Point>& centres, Random& random) {
  std::vector<Point> points;
  for (int copy = 0; copy < 12; ++copy) {
    for (const Point& centre : centres)
      points.push_back(centre + Point{random.unit(), random.unit()} * 100);
  }
  return points;
}

SearchInstance uniform_instance(City cities, Seed seed) {
  Random random(seed);
  return {Metric::rounded, uniform_cities(cities, random)};
}

double estimated_uniform_optimum(City cities) { return 1e6 * (0.7124 * std::sqrt(cities) + 0.6); }

std::vector<NamedInstance> awkward_instances(City cities, Seed seed) {
  Random random(seed);
  const auto below = [&](int bound) { return static_cast<double>(random.below(bound)); };
  const auto flat = [&](const std::function<Point(City)>& place) {
    return from_formula(Metric::rounded, cities, place);
  };
  return {
      {"uniform", uniform_instance(cities, seed)},
      {"clustered", {Metric::ceiling, clustered_cities(cities, random)}},
      {"lattice", flat([](City city) {
         return Point{10.0 * (city % 16), 10 * std::floor(city / 16.0)};
       })},
      {"duplicates", flat([&](City) {
         return Point{10 * below(6), 10 * below(6)};
       })},
      {"line", flat([&](City) {
         return Point{below(100'000), 7};
       })},
      {"strip", flat([&](City) {
         return Point{below(100'000), below(1000)};
       })},
      {"outliers", flat([&](City city) {
         return Point{below(1000) + (city % 50 == 0 ? 1e11 : 0), below(1000)};
       })},
      {"space", from_formula(Metric::manhattan, cities,
                             [&](City) {
                               return Point{below(99), below(99), below(99)};
                             })},
      {"sphere", from_formula(Metric::sphere_kilometres, cities,
                              [&](City) {
                                return Point{below(180) - 90, below(360) - 180};
                              })},
      {"matrix", random_matrix(cities, 1000, random)},
      {"matrix of ties", random_matrix(cities, 1, random)},
      {"fixed edges", with_random_fixed_edges(cities, random)},
  };
}

std::vector<SearchInstance> tieless_instances(Seed seed) {
  constexpr City cities = 70;
  Random random(seed);
  std::vector<Point> points(cities);
  for (Point& point : points) point = {1e11 * random.unit(), 1e11 * std::pow(random.unit(), 3)};
  std::vector<Length> weights(SearchInstance::weight_index(cities, 0));
  for (Length& weight : weights) weight = random.below(1'000'000'000);
  return {{Metric::rounded, points}, {Metric::ceiling, points}, {cities, weights}};
}

EdgeSet edges_of(const Tour& tour) {
  EdgeSet edges;
  for (std::size_t at = 0; at < tour.size(); ++at)
    edges.insert(std::minmax(tour[at], tour[(at + 1) % tour.size()]));
  return edges;
}

testing::AssertionResult is_tour_of(const SearchInstance& instance, const Tour& tour) {
  Tour sorted = tour;
  std::ranges::sort(sorted);
  if (sorted != identity_tour(instance.size())) {
    return testing::AssertionFailure() << "it does not visit each city once";
  }
  for (const auto& [a, b] : instance.fixed_edges()) {
    const auto apart = std::abs(std::ranges::find(tour, a) - std::ranges::find(tour, b));
    if (apart != 1 && apart != instance.size() - 1) {
      return testing::AssertionFailure() << "it lacks the fixed edge " << a << "-" << b;
    }
  }
  return testing::AssertionSuccess();
}

Length optimal_length(const SearchInstance& instance) {
  const City last = instance.size() - 1;
  if (last == 0) return 0;
  constexpr Length unreached = std::numeric_limits<Length>::max() / 2;
  const int all = (1 << last) - 1;
  // The shortest path from the last city through a set of the others, by the city it ends at.
  std::vector<std::vector<Length>> shortest(all + 1, std::vector<Length>(last, unreached));
  Length best = unreached;
  for (int set = 1; set <= all; ++set) {
    for (City end = 0; end < last; ++end) {
      if ((set >> end & 1) == 0) continue;
      const int before = set ^ 1 << end;
      Length& length = shortest[set][end];
      if (before == 0) length = instance.distance(last, end);
      for (City via = 0; via < last; ++via) {
        length = std::min(length, shortest[before][via] + instance.distance(via, end));
      }
      if (set == all) best = std::min(best, length + instance.distance(end, last));
    }
  }
  return best;
}

}  // namespace meguri::internal::test
