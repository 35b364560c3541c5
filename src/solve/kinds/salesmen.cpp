#include <algorithm>
#include <cmath>

#include "salesmen/first_routes.hpp"
#include "salesmen/linked_routes.hpp"
#include "salesmen/route_bound.hpp"
#include "solve/kind.hpp"
#include "solve/kinds/route_polish.hpp"
#include "solve/rounds/rounds.hpp"

namespace meguri::internal {
namespace {

/// The last step of a round gets this much even if the others ran late.
constexpr Seconds least_time_to_anneal = 1e-3;

Seconds part_of_time(const Run& run, double part) {
  return run.stop.is_paced() ? part * run.stop.time_left() : infinity;
}

/// Searching all routes as one tour copies the depot, and that copy would lose any estimates.
bool may_go_through_one_tour(const SearchInstance& instance) {
  return has_traffic_rules(instance) && !instance.is_estimated();
}

/// Beyond this many attempts, a restart gains more. A tiny instance without a limit begins with
/// shorter anneals, so that it can stall soon.
double most_attempts(const Run& run) {
  const double cities = run.instance.size();
  const double full = run.tuning.most_attempts_per_pair * cities * cities;
  if (!run.stop.has_default_time() || cities > run.tuning.most_cities_for_short_anneals)
    return full;
  const auto round = static_cast<double>(run.stop.rounds_begun() + 1);
  return full * std::min(1.0, round / run.tuning.rounds_to_full_anneal);
}

/// Anneals the routes, shortens each by itself, and anneals again briefly to balance their costs.
/// Without a `start`, it begins with the best routes.
void anneal(Run& run, AnnealingOptions options, const Tour& start = {}) {
  const Tuning& tuning = run.tuning;
  const int islands = annealing_islands({run.instance.size(), run.useful_slaves(), tuning});
  const Countdown end(options.duration);
  const double cities_in_route = 1.0 * run.instance.size() / run.fleet.salesmen;
  const double polishing = within(cities_in_route / tuning.route_for_full_polish,
                                  tuning.least_time_for_polish, tuning.most_time_for_polish);
  options.attempts = std::min(options.attempts, most_attempts(run));
  options.duration *= 1 - tuning.time_for_balancing - polishing;
  run.set_activity("anneal");
  const Solution annealed =
      evolve_on_islands_from(run, start.empty() ? run.best.tour() : start, options, islands);
  if (run.stop.reason()) return;
  run.set_activity("polish");
  polish_routes(run, annealed.tour,
                end.remaining() * polishing / (polishing + tuning.time_for_balancing));
  if (run.stop.reason()) return;
  run.set_activity("anneal");
  const AnnealingOptions balancing{options.attempts / tuning.anneal_per_balancing,
                                   std::max(end.remaining(), least_time_to_anneal),
                                   tuning.heat_for_balancing, options.cap};
  evolve_on_islands(run, balancing, islands);
}

/// Lowers the total by the search for one salesman, and then evens out the routes while they are
/// cool. Where costs are directed or forbid edges, this is the better way to a low total and to
/// routes that are allowed at all, and to any objective if near cities have little in common.
void search_through_one_tour(Run& run, OneTourSearch& one_tour, AnnealingOptions options) {
  const Countdown end(options.duration);
  const double for_tour = run.fleet.objective == Objective::total
                              ? run.tuning.time_for_one_tour_if_total
                              : run.tuning.time_for_one_tour;
  run.set_activity("one tour");
  const Tour routes = one_tour.solve(run, for_tour * options.duration);
  if (run.stop.reason()) return;
  options.duration = std::max(end.remaining(), least_time_to_anneal);
  options.heat = run.tuning.heat_after_one_tour;
  options.evens_out_gently = true;
  anneal(run, options, routes);
}

/// Anneals briefly from a split tour and from wedges or one tour; the run keeps the better result.
/// Returns whether the way through one tour is the better.
bool try_starts(Run& run, OneTourSearch& one_tour) {
  const SearchInstance& instance = run.instance;
  const Tuning& tuning = run.tuning;
  const Seconds for_start = part_of_time(run, tuning.time_for_start);
  const double attempts =
      run.stop.is_paced() ? infinity : tuning.attempts_for_start * instance.size();
  const Seconds for_tour = std::max(part_of_time(run, tuning.time_for_split_tour),
                                    std::min(part_of_time(run, tuning.most_time_for_split_tour),
                                             tuning.least_time_for_split_tour * instance.size()));
  if (instance.is_sparse() && !instance.is_estimated()) {
    // A tour would need forbidden edges to the depot wherever it is split.
    search_through_one_tour(run, one_tour, {attempts, for_tour + for_start});
    const auto before = run.best.solution().score();
    if (!run.stop.reason()) anneal(run, {attempts, for_start});
    return run.best.solution().score() == before || !run.best.is_allowed();
  }
  run.set_activity("split");
  run.offer(split_tour(instance, run.fleet,
                       solve_part(run, identity_tour(instance.size()), false, for_tour),
                       run.deadline()));
  if (!run.stop.reason()) anneal(run, {attempts, for_start});
  if (!run.stop.reason() && instance.has_points() && run.fleet.objective != Objective::total)
    anneal(run, {.attempts = attempts, .duration = for_start, .starts_from_wedges = true});
  if (run.stop.reason() || !may_go_through_one_tour(instance)) return false;
  const auto before = run.best.solution().score();
  search_through_one_tour(run, one_tour, {attempts, for_tour + for_start});
  return run.best.solution().score() < before || !run.best.is_allowed();
}

/// Several salesmen, on any distances. Each round anneals the routes on islands and has the slaves
/// polish them, perhaps after searching them as one tour.
class SalesmenKind final : public Kind {
 public:
  Workload workload(City cities, int slaves, const Tuning& tuning) const override {
    return {.cities = cities,
            .slaves = slaves,
            .tuning = tuning,
            .has_pieces = false,
            .least_round = tuning.shortest_anneal * cities};
  }
  City fewest_cities_to_search() const override { return 0; }
  std::optional<OpeningForecast> forecast(const SearchInstance& /*instance*/,
                                          const Workload& /*work*/,
                                          Seconds /*time*/) const override {
    return std::nullopt;
  }

  void build(Run& run) override { is_through_one_tour_ = try_starts(run, one_tour_); }

  /// Trying the starts has annealed the routes, so they need no descent.
  bool descend(Run& run, Workload& /*work*/) override {
    constexpr double rounding = 1e-9;
    has_two_ways_ = may_go_through_one_tour(run.instance);
    is_through_one_tour_ =
        has_two_ways_ && (is_through_one_tour_ || run.fleet.objective == Objective::total);
    if (run.fleet.objective == Objective::minmax)
      route_bound_ = highest_route_bound(run.instance, run.fleet, run.deadline()) * (1 + rounding);
    idle_rounds_at_bound_ = 0;
    return true;
  }

  bool may_gain(const Run& run) const override {
    return idle_rounds_at_bound_ < run.tuning.idle_rounds;
  }

  /// The search through one tour does this, and gets every round until the routes are allowed.
  void repair(Run& /*run*/) override {}

  void search(Run& run, const RoundPlan& round, Borders& /*borders*/) override {
    const Solution& best = run.best.solution();
    const double attempts_at_bound = run.tuning.attempts_at_route_bound * run.instance.size();
    if (best.objective <= route_bound_)
      return shorten_total(run, {attempts_at_bound, part_of_time(run, 1), 1, route_bound_});

    AnnealingOptions options{round.attempts, round.duration};
    if (best.objective < run.tuning.near_route_bound * route_bound_ &&
        run.stop.rounds_begun() % 2 == 1) {
      options = {attempts_at_bound, round.duration * run.tuning.time_near_route_bound, 1,
                 route_bound_};
    }
    const auto before = best.score();
    if (is_through_one_tour_) {
      search_through_one_tour(run, one_tour_, options);
    } else {
      anneal(run, options);
    }
    // A way that gains nothing gives the next round to the other.
    if (has_two_ways_ && best.score() == before) is_through_one_tour_ = !is_through_one_tour_;
    is_through_one_tour_ = is_through_one_tour_ || !run.best.is_allowed();
  }

 private:
  /// The costliest route has reached its lower bound, so only the total length can still fall.
  void shorten_total(Run& run, const AnnealingOptions& options) {
    const auto before = static_cast<double>(run.best.solution().length);
    anneal(run, options);
    const double gain = before - static_cast<double>(run.best.solution().length);
    const bool counts = gain > run.tuning.least_gain_at_route_bound * std::abs(before);
    idle_rounds_at_bound_ = counts ? 0 : idle_rounds_at_bound_ + 1;
    if (!may_gain(run)) run.stop.set_stage_reason(StopReason::stalled);
  }

  OneTourSearch one_tour_;
  bool has_two_ways_ = false;  // Whether a round may go through one tour as well as anneal alone.
  bool is_through_one_tour_ = false;
  double route_bound_ = -infinity;  // Some route must cost at least this.
  int idle_rounds_at_bound_ = 0;
};

}  // namespace

std::unique_ptr<Kind> salesmen_kind() { return std::make_unique<SalesmenKind>(); }

}  // namespace meguri::internal
