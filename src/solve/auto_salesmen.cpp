#include "solve/auto_salesmen.hpp"

#include <algorithm>
#include <cmath>

#include "salesmen/near_arcs.hpp"
#include "salesmen/route_bound.hpp"
#include "salesmen/split.hpp"
#include "solve/pacing.hpp"
#include "solve/plan.hpp"
#include "solve/rounds/island_round.hpp"
#include "solve/rounds/route_polish.hpp"

namespace meguri::internal {
namespace {

// Fractions of the time that is left.
constexpr double time_for_tour = 0.04;
constexpr double time_for_start = 0.07;

// Annealing attempts per city in an unpaced run.
constexpr double attempts_for_start = 30;
constexpr double attempts_added_each_round = 200;
constexpr double attempts_at_bound = 1000;

// Per pair of cities; beyond it, a restart gains more.
constexpr double most_attempts_per_pair = 20;
constexpr Seconds shortest_annealing = 2e-3;  // Per city.
// The bound is the round trip to the farthest city, which some route must at least cost.
constexpr double near_bound = 1.005;
constexpr int idle_rounds_at_bound = 3;
constexpr double least_gain_at_bound = 1e-3;

Seconds part_of_time(const Run& run, double part) {
  return run.is_paced() ? part * run.time_left() : infinity;
}

/// A tiny instance without a limit begins with short anneals, so that it can stall soon.
double most_attempts(const Run& run) {
  constexpr double most_tiny_cities = 30;
  constexpr double rounds_to_full_length = 12;
  const double cities = run.instance().size();
  const double full = most_attempts_per_pair * cities * cities;
  if (!run.has_default_time() || cities > most_tiny_cities) return full;
  return full * std::min(1.0, static_cast<double>(run.rounds_begun() + 1) / rounds_to_full_length);
}

/// Anneals the routes, shortens each by itself, and anneals again briefly to balance their costs.
/// Without a `start`, it begins with the best routes.
void anneal(Run& run, AnnealingOptions options, const Tour& start = {}) {
  const double cities = run.instance().size();
  const int islands = annealing_islands(run.instance().size(), run.useful_slaves());
  const Countdown end(options.duration);
  // Long routes gain more from the polish than from annealing.
  const double polishing = std::clamp(cities / run.fleet().salesmen / 10'000, 0.05, 0.4);
  options.attempts = std::min(options.attempts, most_attempts(run));
  options.duration *= 0.92 - polishing;
  run.set_activity("anneal");
  const Solution annealed =
      evolve_on_islands_from(run, start.empty() ? run.best().tour : start, options, islands);
  if (run.reason_to_stop()) return;
  run.set_activity("polish");
  polish_routes(run, annealed.tour, end.remaining() * polishing / (polishing + 0.08));
  if (run.reason_to_stop()) return;
  run.set_activity("anneal");
  evolve_on_islands(
      run,
      AnnealingOptions{options.attempts / 10, std::max(end.remaining(), 1e-3), 0.2, options.cap},
      islands);
}

/// Lowers the total by the search for one salesman, and then evens out the routes while they are
/// cool. Under traffic rules this is the better way to a low total and to routes that are allowed
/// at all, and to any objective if near cities have little in common.
void search_through_one_tour(Run& run, AnnealingOptions options) {
  const Countdown end(options.duration);
  const double for_tour = run.fleet().objective == Objective::total ? 0.8 : 0.4;
  run.set_activity("one tour");
  const Tour routes = solve_as_one_tour(run, for_tour * options.duration);
  if (run.reason_to_stop()) return;
  options.duration = std::max(end.remaining(), 1e-3);
  options.heat = 0.3;
  options.evens_out_gently = true;
  anneal(run, options, routes);
}

/// Anneals briefly from a split tour and from wedges or one tour; the run keeps the better result.
/// Returns whether the way through one tour is the better.
bool try_starts(Run& run) {
  const SearchInstance& instance = run.instance();
  const Seconds for_start = part_of_time(run, time_for_start);
  const double attempts = run.is_paced() ? infinity : attempts_for_start * instance.size();
  const Seconds for_tour = std::max(part_of_time(run, time_for_tour),
                                    std::min(part_of_time(run, 0.5), 10e-6 * instance.size()));
  if (instance.is_sparse()) {
    // A tour would need forbidden edges to the depot wherever it is split.
    search_through_one_tour(run, {attempts, for_tour + for_start});
    const auto before = run.best().score();
    if (!run.reason_to_stop()) anneal(run, {attempts, for_start});
    return run.best().score() == before || !run.has_allowed_tour();
  }
  run.set_activity("split");
  run.offer(split_tour(instance, run.fleet(),
                       solve_part(run, identity_tour(instance.size()), false, for_tour),
                       run.deadline()));
  if (!run.reason_to_stop()) anneal(run, {attempts, for_start});
  if (!run.reason_to_stop() && instance.has_points() && run.fleet().objective != Objective::total) {
    anneal(run, {.attempts = attempts, .duration = for_start, .starts_from_wedges = true});
  }
  if (run.reason_to_stop() || !has_traffic_rules(instance)) return false;
  const auto before = run.best().score();
  search_through_one_tour(run, {attempts, for_tour + for_start});
  return run.best().score() < before || !run.has_allowed_tour();
}

/// The costliest route has reached its lower bound, so only the total length can still fall.
void shorten_total(Run& run, double bound) {
  for (int idle = 0; run.begin_round(); ++idle) {
    const auto before = static_cast<double>(run.best().length);
    anneal(run, {attempts_at_bound * run.instance().size(), part_of_time(run, 1), 1, bound});
    if (before - static_cast<double>(run.best().length) > least_gain_at_bound * std::abs(before))
      idle = -1;
    if (idle + 1 == idle_rounds_at_bound) return run.set_stop_reason(StopReason::stalled);
  }
}

}  // namespace

void auto_for_salesmen(Run& run) {
  const bool has_choice = has_traffic_rules(run.instance());
  bool is_through_one_tour = !run.is_resuming() && try_starts(run);
  is_through_one_tour =
      has_choice && (is_through_one_tour || run.fleet().objective == Objective::total);
  const double cities = run.instance().size();
  const double bound =
      run.fleet().objective == Objective::minmax
          ? highest_route_bound(run.instance(), run.fleet(), run.deadline()) * (1 + 1e-9)
          : -infinity;
  for (Seconds longest_round = 0; run.best().objective > bound && run.begin_round();) {
    const Stopwatch watch;
    AnnealingOptions options{attempts_added_each_round * cities *
                             static_cast<double>(run.rounds_begun())};
    if (run.is_paced())
      options = {infinity,
                 next_round_duration(run.time_left(), shortest_annealing * cities, longest_round)};
    if (run.best().objective < near_bound * bound && run.rounds_begun() % 2 == 1) {
      options = {attempts_at_bound * cities, options.duration / 3, 1, bound};
    }
    const auto before = run.best().score();
    if (is_through_one_tour) {
      search_through_one_tour(run, options);
    } else {
      anneal(run, options);
    }
    // A way that gains nothing gives the next round to the other.
    if (has_choice && run.best().score() == before) is_through_one_tour = !is_through_one_tour;
    is_through_one_tour = is_through_one_tour || !run.has_allowed_tour();
    longest_round = std::max(longest_round, watch.elapsed());
  }
  if (run.best().objective <= bound) shorten_total(run, bound);
}

}  // namespace meguri::internal
