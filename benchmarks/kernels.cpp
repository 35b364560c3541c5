#include <benchmark/benchmark.h>

#include "construct/greedy_paths.hpp"
#include "construct/khat.hpp"
#include "evolve/eax_island.hpp"
#include "geometry/alpha_nearness.hpp"
#include "geometry/canonical_instance.hpp"
#include "improve/chained_lk.hpp"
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

/// Reports kicks a second.
void kick(benchmark::State& state) {
  Workload work(state);
  ChainedLk search(work.graph, work.tour, 10);
  search.descend(Deadline());
  while (state.KeepRunning()) search.kick(1, work.random, Deadline());
  state.SetItemsProcessed(state.iterations());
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
BENCHMARK(eax)->Apply(piece_sizes);

}  // namespace
}  // namespace meguri::internal
