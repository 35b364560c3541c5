#include <benchmark/benchmark.h>

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "bound/quick_trees.hpp"
#include "construct/greedy_paths.hpp"
#include "construct/khat.hpp"
#include "evolve/eax_context.hpp"
#include "evolve/eax_island.hpp"
#include "geometry/alpha_nearness.hpp"
#include "geometry/canonical_instance.hpp"
#include "improve/chained_lk.hpp"
#include "improve/tour_order.hpp"
#include "model/problem/generate.hpp"

namespace meguri::internal {
namespace {

/// Uniform cities, as many as the benchmark's argument, with a greedy tour.
struct Workload {
  explicit Workload(const benchmark::State& state)
      : canonical({Metric::rounded, uniform_cities(static_cast<City>(state.range(0)), random)}) {}

  Random random{1};
  CanonicalInstance canonical;
  const SearchInstance& instance = canonical.instance();
  SearchGraph graph{instance, quadrant_neighbours(instance, 8, 2)};
  GreedyPaths greedy{graph};
  Tour tour = greedy.build(0, random);
};

/// Reports cities a second.
template <class Kernel>
void per_city(benchmark::State& state, Kernel kernel) {
  Workload work(state);
  while (state.KeepRunning()) benchmark::DoNotOptimize(kernel(work));
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void neighbours(benchmark::State& state) {
  per_city(state, [](Workload& work) { return quadrant_neighbours(work.instance, 8, 2); });
}

void khat(benchmark::State& state) {
  per_city(state, [](Workload& work) {
    return refine_share({work.instance, {work.instance.size()}, {}}, {}, work.random, Deadline());
  });
}

void ascent(benchmark::State& state) {
  per_city(state, [](Workload& work) {
    return AlphaNearness(work.graph, work.tour, identity_tour(work.graph.size()), {50}, Deadline())
        .neighbours(5);
  });
}

void greedy(benchmark::State& state) {
  per_city(state, [](Workload& work) { return work.greedy.build(0.5, work.random); });
}

void descent(benchmark::State& state) {
  per_city(state, [](Workload& work) {
    ChainedLk search(work.graph, work.tour, 10);
    search.descend(Deadline());
    return search.gain();
  });
}

void eax(benchmark::State& state) {
  per_city(state, [](Workload& work) {
    return improve_by_eax(work.instance, work.tour, {}, 1, Deadline());
  });
}

/// A population's context, and its first tours.
struct Founders : Workload {
  explicit Founders(const benchmark::State& state) : Workload(state) {}

  Tour next() { return context->make_founder(turn++, random, Deadline()); }

  std::shared_ptr<const EaxContext> context =
      std::make_shared<const EaxContext>(instance, tour, EaxContext::SetUp{}, Deadline());
  int turn = 0;
};

void founder(benchmark::State& state) {
  Founders founders(state);
  while (state.KeepRunning()) benchmark::DoNotOptimize(founders.next());
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

/// Reports crossings a second, at a price that keeps the tours apart.
void crossing(benchmark::State& state) {
  constexpr int tours = 30;
  Founders founders(state);
  const auto population = make_population(founders.context, tours);
  while (population->size() < tours) population->add(founders.next());
  while (state.KeepRunning()) population->breed(0.1, founders.random, Deadline());
  state.SetItemsProcessed(state.iterations() * tours);
}

/// Reports 2-opt exchanges a second, between two random cities of a `TourOrder`.
void two_opt_exchange(benchmark::State& state) {
  const auto cities = static_cast<City>(state.range(0));
  TourOrder order(identity_tour(cities));
  Random random(1);
  const auto entrance_after = [&](City city) {
    std::array<City, 2> ahead{};
    order.list_from(opposite(order.exit(city)), 2, ahead.data());
    return opposite(order.exit(ahead[1]));
  };
  while (state.KeepRunning()) {
    const City a = random.below(cities);
    const City b = (a + 1 + random.below(cities - 1)) % cities;
    order.rejoin(std::array<Joint, 2>{
        {{order.exit(a), order.exit(b)}, {entrance_after(a), entrance_after(b)}}});
  }
  state.SetItemsProcessed(state.iterations());
}

/// Reports kicks a second.
void kick(benchmark::State& state) {
  Workload work(state);
  ChainedLk search(work.graph, work.tour, 10);
  search.descend(Deadline());
  while (state.KeepRunning()) search.kick(1, work.random, Deadline());
  state.SetItemsProcessed(state.iterations());
}

/// One graph for both finders of spanning trees: the candidates and the tour's edges, under the
/// penalties of an ascent. City 0 is left out, since it is the root of the bound's 1-trees.
struct TreeWorkload : Workload {
  explicit TreeWorkload(const benchmark::State& state) : Workload(state), edges(graph.edges()) {
    for (City from = tour.back(); const City to : tour) {
      if (!graph.is_candidate(from, to) && !graph.is_candidate(to, from))
        edges.push_back({from, to});
      from = to;
    }
    std::erase_if(edges, [](Edge edge) { return edge.a == 0 || edge.b == 0; });
  }

  std::vector<Edge> edges;
  std::vector<float> penalties =
      AlphaNearness(graph, tour, identity_tour(graph.size()), {20}, Deadline()).penalties();
};

/// The degrees of a tree as the α-ascent finds them in each step, by Borůvka's method.
void tree_of_alpha_ascent(benchmark::State& state) {
  const TreeWorkload work(state);
  std::vector<Edge> edges;
  std::vector<float> lengths;
  for (const auto& [a, b] : work.edges) {
    edges.push_back({a - 1, b - 1});
    lengths.push_back(static_cast<float>(work.instance.distance(a, b)));
  }
  const std::span penalties = std::span(work.penalties).subspan(1);
  SpanningTrees trees(count(penalties), edges);
  std::vector<float> weights(edges.size());
  while (state.KeepRunning()) {
    for (EdgeIndex edge = 0; edge < count(edges); ++edge)
      weights[edge] = lengths[edge] + penalties[edges[edge].a] + penalties[edges[edge].b];
    std::vector<int> excess(penalties.size(), -2);
    for (const EdgeIndex edge : trees.find(weights)) {
      ++excess[edges[edge].a];
      ++excess[edges[edge].b];
    }
    benchmark::DoNotOptimize(excess);
  }
}

/// The same as the bound finds them, by Kruskal's algorithm in parts of up to 12,000 cities.
void tree_of_bound(benchmark::State& state) {
  const TreeWorkload work(state);
  const BoundGraph graph(work.instance);
  const Crew alone;
  const Deadline deadline;
  QuickTrees trees(graph, alone, divide_up(graph.size(), 12'000), deadline);
  trees.renew(work.edges);
  const std::vector<double> penalties(work.penalties.begin(), work.penalties.end());
  while (state.KeepRunning()) benchmark::DoNotOptimize(trees.excess_degrees(penalties));
}

// The parameter's type has different names in different releases of Google Benchmark.
constexpr auto piece_sizes = [](auto* benchmark) {
  benchmark->Arg(2000)->Arg(20'000)->Unit(benchmark::kMicrosecond);
};

BENCHMARK(neighbours)->Apply(piece_sizes);
BENCHMARK(khat)->Apply(piece_sizes);
BENCHMARK(ascent)->Apply(piece_sizes);
BENCHMARK(greedy)->Apply(piece_sizes);
BENCHMARK(descent)->Apply(piece_sizes);
BENCHMARK(kick)->Apply(piece_sizes);
BENCHMARK(founder)->Apply(piece_sizes);
BENCHMARK(crossing)->Apply(piece_sizes);
BENCHMARK(two_opt_exchange)->Arg(2000)->Arg(200'000);
BENCHMARK(eax)->Apply(piece_sizes);
BENCHMARK(tree_of_alpha_ascent)->Arg(10'000)->Arg(50'000)->Unit(benchmark::kMicrosecond);
BENCHMARK(tree_of_bound)->Arg(10'000)->Arg(50'000)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace meguri::internal
