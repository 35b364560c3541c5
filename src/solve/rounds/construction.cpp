#include "solve/rounds/construction.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "construct/curve_tour.hpp"
#include "construct/exact_tour.hpp"
#include "construct/greedy_paths.hpp"
#include "directed/repair.hpp"
#include "improve/long_edges.hpp"
#include "solve/plan.hpp"
#include "solve/rounds/piece_round.hpp"

namespace meguri::internal {
namespace {

constexpr double growth_between_searches = 3;
constexpr double coarse_kicks_per_cluster = 1;
constexpr Seconds least_time_for_greedy = 8e-6;  // Per city.

KhatPlan quick_plan(const Run& run) {
  const City cities = run.instance().size();
  const ConstructionPlan plan = plan_construction(cities, run.slaves());
  return {.on_master = {{0, growth_between_searches, coarse_kicks_per_cluster},
                        plan.clusters,
                        plan.largest_cluster,
                        plan.stride},
          .shares = plan.shares,
          .on_slaves = {0, growth_between_searches, 0},
          .tries_greedy = plan.tries_greedy &&
                          (!run.is_paced() || run.time_left() > least_time_for_greedy * cities)};
}

/// Only the master can repair the longest edges, since no piece holds both their ends.
void thread_on_master(Run& run) {
  Tour tour = run.best().tour;
  if (!thread_long_edges(run.instance(), tour, run.deadline())) return;
  run.set_activity("thread");
  run.offer(std::move(tour));
}

}  // namespace

void construct_by_khat(Run& run, const KhatPlan& plan) {
  const Deadline deadline = run.deadline();
  Random random(run.next_seed());
  const std::vector<double> speeds =
      count(run.speeds()) == plan.shares ? run.speeds() : std::vector<double>(plan.shares, 1);
  CoarseTour coarse(run.instance(), plan.on_master, speeds, random, deadline);
  const int tasks = coarse.shares() + (plan.tries_greedy ? 1 : 0);
  // The greedy tour goes to the last rank, so that the master stays free to hand out shares.
  const int greedy_task = plan.tries_greedy ? std::min(tasks, run.master().ranks()) - 1 : tasks;
  const auto share_of = [&](int task) { return task < greedy_task ? task : task - 1; };
  const Seed seed = run.next_seed();
  const auto make = [&](int task) {
    if (task == greedy_task) return Task{GreedyWork{run.instance()}};
    return Task{ShareWork{coarse.share(share_of(task)), plan.on_slaves},
                stream_seed(seed, share_of(task))};
  };
  Tour greedy;
  const auto accept = [&](int task, const TaskResult& result) {
    if (task == greedy_task) {
      greedy = result.tour;
    } else {
      coarse.accept(share_of(task), result.tour);
    }
  };
  run.master().run({tasks, make, accept}, deadline);
  run.offer(coarse.tour());
  if (greedy.empty()) return;
  run.set_activity("greedy");
  run.offer(std::move(greedy));
}

void repair_best_tour(Run& run) {
  if (run.has_allowed_tour()) return;
  run.set_activity("repair");
  Random random(run.next_seed());
  Tour tour = run.best().tour;
  if (repair_tour(run.instance(), tour, long_repair, random, run.deadline()))
    run.offer(with_length(run.instance(), std::move(tour)));
}

bool construct_quickly(Run& run) {
  const City cities = run.instance().size();
  if (cities <= most_cities_for_exact_tour) {
    run.offer(exact_tour(run.instance()));
    return true;
  }
  if (run.is_resuming() || run.instance().is_directed()) return false;
  if (!run.instance().has_points()) {
    run.set_activity("greedy");
    Random random(run.next_seed());
    run.offer(greedy_tour_on_candidates(run.instance(), random, run.deadline()));
    if (run.has_allowed_tour()) return false;
    const Deadline deadline = run.deadline();
    run.offer(improve_by_lk(run.instance(), run.best().tour, {}, random,
                            deadline.part(time_before_repair)));
    repair_best_tour(run);
    return false;
  }
  run.set_activity("khat");
  construct_by_khat(run, quick_plan(run));
  if (!run.reason_to_stop()) {
    thread_on_master(run);
  } else if (run.reason_to_stop() != StopReason::target) {
    // The shares that were not refined list their cities in no useful order. A cancelled run first
    // saves what it has.
    run.deadline().poll();
    run.set_activity("curve");
    run.offer(curve_tour(run.instance()));
  }
  return false;
}

bool prepare_for_pieces(Run& run) {
  constexpr City very_large_piece = 200'000;
  if (!run.has_tour() || run.instance().size() < smallest_searchable_piece) {
    return !construct_quickly(run);
  }
  if (run.is_resuming()) return true;
  improve_pieces(run, {LkOptions{}, divide_up(run.instance().size(), very_large_piece)});
  return true;
}

}  // namespace meguri::internal
