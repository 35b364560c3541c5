#include "solve/salesmen.hpp"

#include <algorithm>
#include <cmath>

#include "salesmen/split.hpp"
#include "solve/island_round.hpp"
#include "solve/pacing.hpp"
#include "solve/route_polish.hpp"

namespace meguri::internal {
namespace {

// Parts of the whole time.
constexpr double time_for_tour = 0.04;
constexpr double time_for_trial = 0.07;

// Attempts for each city, where the clock does not pace the work.
constexpr double attempts_in_trial = 30;
constexpr double attempts_added_each_round = 200;
constexpr double attempts_at_bound = 1000;

constexpr double most_attempts_per_pair = 20;  // Of cities. Beyond that, starting anew gains more.
constexpr Seconds shortest_round = 2e-3;       // For each city.
constexpr double near_bound = 1.005;
constexpr int idle_rounds_at_bound = 3;
constexpr double least_gain_at_bound = 1e-3;

Seconds part_of_time(const Run& run, double part) {
  return run.is_paced() ? part * run.time_left() : infinity;
}

/// Anneals, polishes, and evens out what the polish made unequal.
void anneal(Run& run, AnnealingOptions options) {
  const double cities = run.instance().size();
  const int islands = run.is_paced() ? std::min(run.slaves(), run.master().ranks()) : run.slaves();
  const Deadline end(options.duration);
  // Long routes gain more from the polish than from annealing.
  const double polishing = std::clamp(cities / run.fleet().salesmen / 10'000, 0.05, 0.4);
  options.attempts = std::min(options.attempts, most_attempts_per_pair * cities * cities);
  options.duration *= 0.92 - polishing;
  run.announce("anneal");
  const Solution annealed = evolve_on_islands(run, options, islands);
  if (run.interruption()) return;
  run.announce("polish");
  polish_routes(run, annealed.tour, end.remaining() * polishing / (polishing + 0.08));
  if (run.interruption()) return;
  run.announce("anneal");
  evolve_on_islands(
      run,
      AnnealingOptions{options.attempts / 10, std::max(end.remaining(), 1e-3), 0.2, options.cap},
      islands);
}

void try_starts(Run& run) {
  const Instance& instance = run.instance();
  const Seconds trial = part_of_time(run, time_for_trial);
  const double attempts = run.is_paced() ? infinity : attempts_in_trial * instance.size();
  run.announce("split");
  const Seconds for_tour = std::max(part_of_time(run, time_for_tour),
                                    std::min(part_of_time(run, 0.5), 10e-6 * instance.size()));
  run.offer(split_tour(instance, run.fleet(),
                       solve_part(run, identity_tour(instance.size()), false, for_tour)));
  if (!run.interruption()) anneal(run, {attempts, trial});
  if (!run.interruption() && instance.has_points() && run.fleet().objective != Objective::total) {
    anneal(run, {.attempts = attempts, .duration = trial, .starts_from_wedges = true});
  }
}

/// No route can cost less than the bound, so only the total is left to lower.
void shorten_total(Run& run, double bound) {
  for (int idle = 0; run.begin_round(); ++idle) {
    const auto before = static_cast<double>(run.best().length);
    anneal(run, {attempts_at_bound * run.instance().size(), part_of_time(run, 1), 1, bound});
    if (before - static_cast<double>(run.best().length) > least_gain_at_bound * std::abs(before))
      idle = -1;
    if (idle + 1 == idle_rounds_at_bound) return run.end_stage(StopReason::stalled);
  }
}

}  // namespace

void share_among_salesmen(Run& run) {
  if (!run.is_resuming()) try_starts(run);
  const double cities = run.instance().size();
  const double bound = run.fleet().objective == Objective::minmax
                           ? farthest_round_trip(run.instance(), run.fleet()) * (1 + 1e-9)
                           : -infinity;
  for (Seconds least = shortest_round * cities;
       run.best().objective > bound && run.begin_round();) {
    const Stopwatch watch;
    AnnealingOptions options{attempts_added_each_round * cities *
                             static_cast<double>(run.rounds_begun())};
    if (run.is_paced()) options = {infinity, first_of_series(run.time_left(), least)};
    if (run.best().objective < near_bound * bound && run.rounds_begun() % 2 == 1) {
      options = {attempts_at_bound * cities, options.duration / 3, 1, bound};
    }
    anneal(run, options);
    least = std::max(least, std::sqrt(growth_of_rounds) * watch.elapsed());
  }
  if (run.best().objective <= bound) shorten_total(run, bound);
}

}  // namespace meguri::internal
