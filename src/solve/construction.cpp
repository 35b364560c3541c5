#include "solve/construction.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "construct/brute_force.hpp"
#include "construct/greedy_paths.hpp"
#include "construct/khat.hpp"
#include "improve/long_edges.hpp"
#include "solve/piece_round.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {
namespace {

constexpr City coarse_clusters = 100;
constexpr City cities_per_share = 20'000;
constexpr City clusters_per_share = 4;
constexpr City samples_per_cluster = 200;
constexpr double growth_between_searches = 3;
constexpr double coarse_kicks_per_cluster = 1;

// Where cities lie in long rows a greedy tour is the shorter, in ways that pieces could not mend.
// The master builds it alone, so it is tried only where that costs little.
constexpr City most_cities_for_greedy = 250'000;
constexpr double khat_times_for_greedy = 8;

struct KhatPlan {
  CoarseOptions on_master;
  int shares = 0;
  KhatOptions on_slaves;
};

void construct_by_khat(Run& run, const KhatPlan& plan) {
  const Deadline deadline = run.deadline();
  Random random(run.next_seed());
  const std::vector<double> speeds =
      count(run.speeds()) == plan.shares ? run.speeds() : std::vector<double>(plan.shares, 1);
  CoarseTour coarse(run.instance(), plan.on_master, speeds, random, deadline);
  const Seed seed = run.next_seed();
  const auto make = [&](int index) {
    return Task{ShareWork{coarse.share(index), plan.on_slaves}, stream_seed(seed, index)};
  };
  const auto accept = [&](int index, const TaskResult& result) {
    coarse.accept(index, result.tour);
  };
  run.master().run({coarse.shares(), make, accept}, deadline);
  run.offer(coarse.tour());
}

KhatPlan quick_plan(City cities, int slaves) {
  const int shares = std::max(slaves, cities / cities_per_share);
  const City clusters = std::max(coarse_clusters, clusters_per_share * shares);
  return {.on_master = {.khat = {0, growth_between_searches, coarse_kicks_per_cluster},
                        .clusters = clusters,
                        .largest_cluster = cities_per_share / 2,
                        .stride = std::max(1, cities / clusters / samples_per_cluster)},
          .shares = shares,
          .on_slaves = {0, growth_between_searches, 0}};
}

void construct_greedily(Run& run) {
  constexpr int candidates = 6;
  const SearchGraph graph(run.instance(), quadrant_neighbours(run.instance(), candidates, 0));
  Random random(run.next_seed());
  run.offer(GreedyPaths(graph).build(0, random));
}

/// No piece would hold both ends of the longest edges.
void thread_on_master(Run& run) {
  Tour tour = run.best().tour;
  if (!thread_long_edges(run.instance(), tour, run.deadline())) return;
  run.announce("thread");
  run.offer(std::move(tour));
}

}  // namespace

void run_khat(Run& run, const Parameters& parameters) {
  const KhatOptions options{.scope = parameters.real("scope")};
  construct_by_khat(run, {{options, parameters.whole("clusters")}, run.slaves(), options});
}

bool construct_quickly(Run& run) {
  const City cities = run.instance().size();
  if (cities <= most_cities_for_brute_force) {
    run.offer(brute_force_tour(run.instance()));
    return true;
  }
  if (run.is_resuming()) return false;
  if (!run.instance().has_points()) {
    run.announce("greedy");
    construct_greedily(run);
    return false;
  }
  run.announce("khat");
  const Stopwatch watch;
  construct_by_khat(run, quick_plan(cities, run.slaves()));
  const bool has_time =
      !run.is_paced() || run.time_left() > khat_times_for_greedy * watch.elapsed();
  if (cities <= most_cities_for_greedy && has_time && !run.interruption()) {
    run.announce("greedy");
    construct_greedily(run);
  }
  if (!run.interruption()) thread_on_master(run);
  return false;
}

bool prepare_for_pieces(Run& run) {
  constexpr City very_large_piece = 200'000;
  if (!run.has_tour() || run.instance().size() < smallest_searchable_piece) {
    return !construct_quickly(run);
  }
  if (run.is_resuming()) return true;
  improve_pieces(
      run, {.search = LkOptions{}, .largest_piece = very_large_piece, .is_for_all_slaves = false});
  return true;
}

}  // namespace meguri::internal
