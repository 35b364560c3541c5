#include "bound/held_karp.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "bound/exact_trees.hpp"
#include "bound/penalty_steps.hpp"
#include "bound/quick_trees.hpp"
#include "bound/schedule.hpp"
#include "bound/tilt.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

constexpr City fewest_nodes_for_rank = 500;
constexpr City most_nodes_in_part = 12'000;  // So that its edges fit a core's cache.
constexpr double largest_tilt = 0.5;

/// One rank's side of an ascent. Every rank holds all penalties and moves them alike, and whatever
/// depends on a clock is agreed first.
class Ascent {
 public:
  Ascent(const BoundGraph& graph, const BoundJob& job, const Countdown& end, const Crew& crew,
         const Deadline& deadline, const std::function<void(Length)>& on_gain)
      : graph_(graph),
        job_(job),
        end_(end),
        crew_(crew),
        deadline_(deadline),
        on_gain_(on_gain),
        quick_(graph, crew,
               job.slaves * divide_up(divide_up(graph.size(), job.slaves), most_nodes_in_part),
               deadline),
        exact_(graph, crew, quick_.own_nodes()) {}

  BoundOutcome run() {
    std::vector<double> first = job_.first_penalties;
    first.resize(graph_.size());
    const Proof neighbours = exact_.prove_by_neighbours(to_weights(graph_, first), deadline_);
    if (!accept(neighbours)) return outcome_;
    quick_.renew(neighbours.near_edges);
    std::vector<float> spacings =
        crew_.join(spacings_of(graph_, first, quick_.own_nodes(), neighbours.near_edges));
    PenaltySteps steps(graph_, std::move(first), std::move(spacings));
    if (!prove({steps.penalties()}, Schedule::largest_size, steps)) return outcome_;
    Schedule schedule;
    while (schedule.rounds_ended() < job_.most_rounds) {
      const std::optional<Stint> stint = schedule.next_stint(agreed_pace());
      if (!stint) break;
      const std::optional<Means> means = climb(*stint, steps);
      if (!means || !prove(*means, stint->last_size, steps)) break;
      if (stint->ends_round && !schedule.is_fitted() && end_round()) break;
    }
    return outcome_;
  }

 private:
  enum class Verdict : std::uint8_t { go_on, prove_now, stop };

  /// Over the later steps of a stint. Mean penalties are better than any single step's.
  struct Means {
    std::vector<double> penalties;
    std::vector<double> excess{};
  };

  /// Takes the stint's steps, or as many as leave time for a proof. Nothing if the deadline passes.
  std::optional<Means> climb(const Stint& stint, PenaltySteps& steps) {
    constexpr City nodes_between_checks = 10'000;
    const int between_checks = 1 + nodes_between_checks / (graph_.size() / job_.slaves);
    const Stopwatch watch;
    Means means{std::vector<double>(graph_.size()), std::vector<double>(graph_.size())};
    int taken = 0;
    int averaged = 0;
    for (bool is_late = false; taken < stint.steps && !is_late;) {
      const double part = (taken + 0.5) / stint.steps;
      const std::vector<int> excess = quick_.excess_degrees(steps.penalties());
      steps.step(excess, stint.first_size * std::pow(stint.last_size / stint.first_size, part));
      if (++taken % between_checks == 0) {
        const Verdict verdict = agreed_verdict();
        if (verdict == Verdict::stop) return std::nullopt;
        is_late = verdict == Verdict::prove_now;
      }
      if (part < 0.5 && !is_late) continue;
      const double share = 1.0 / ++averaged;
      for (City node = 0; node < graph_.size(); ++node) {
        means.penalties[node] += share * (steps.penalties()[node] - means.penalties[node]);
        means.excess[node] += share * (excess[node] - means.excess[node]);
      }
    }
    pace_.per_step = watch.elapsed() / taken;
    return means;
  }

  /// Proves the bound of the mean penalties, and renews the pools and the clumps for steps of that
  /// size. Returns whether the ascent may go on.
  bool prove(const Means& means, double step_size, PenaltySteps& steps) {
    const Stopwatch watch;
    const std::vector<Weight> reach = steps.reach(step_size);
    Proof found = prove_at(means.penalties, reach);
    if (!accept(found)) return false;
    pace_.per_proof = watch.elapsed();
    if (!means.excess.empty() && !try_tilt(means, reach, found, steps)) return false;
    const Stopwatch renewal;
    latest_ = static_cast<double>(found.bound.value());
    quick_.renew(found.near_edges);
    steps.renew_clumps(found.tree, step_size);
    pace_.per_proof += renewal.elapsed();
    return true;
  }

  Proof prove_at(std::span<const double> penalties, std::span<const Weight> reach) {
    const Stopwatch watch;
    const std::vector<Edge> guess = quick_.tree(penalties);
    if (pace_.per_step == 0) pace_.per_step = 1.3 * watch.elapsed();
    return exact_.prove_by_tree(to_weights(graph_, penalties), guess, reach, deadline_);
  }

  /// Proves the bound of a tilt that promises more than the last stint gave. If it gains, it moves
  /// the penalties and replaces `found`. Returns whether the ascent may go on.
  bool try_tilt(const Means& means, std::span<const Weight> reach, Proof& found,
                PenaltySteps& steps) {
    constexpr double least_promise = 1e-3;
    const auto scale = static_cast<double>(graph_.scale());
    const double bound = static_cast<double>(found.bound.value()) / scale;
    const Tilt tilt = tilt_dead_ends(graph_, found.tree, means.penalties, means.excess, tilt_part_);
    const double gain_of_stint = std::abs(bound - latest_ / scale);
    if (tilt.gain <= std::max(gain_of_stint, least_promise * std::abs(bound))) return true;
    if (const Pace pace = agreed_pace(); pace.time_for_steps() < pace.per_proof) return true;
    std::vector<double> tilted = means.penalties;
    std::ranges::transform(tilted, tilt.changes, tilted.begin(), std::plus());
    Proof trial = prove_at(tilted, reach);
    if (!accept(trial)) return false;
    const bool gains = static_cast<double>(trial.bound.value()) / scale > bound + tilt.gain / 4;
    tilt_part_ = gains ? std::min(largest_tilt, 2 * tilt_part_) : tilt_part_ * 0.4;
    if (!gains) return true;
    steps.shift(tilt.changes);
    found = std::move(trial);
    return true;
  }

  /// Keeps the proof's bound if it is the best. Returns whether the ascent may go on.
  bool accept(const Proof& found) {
    const SearchInstance& instance = graph_.instance();
    outcome_.has_no_tour = found.has_no_tour;
    if (found.bound > best_) {
      best_ = found.bound;
      outcome_.bound = graph_.least_length_from(*best_);
      if (instance.has_forbidden_edges() &&
          outcome_.bound > instance.size() * instance.allowed_bound())
        outcome_.has_no_tour = true;
      if (on_gain_ && !outcome_.has_no_tour) on_gain_(outcome_.bound);
    }
    outcome_.has_converged = outcome_.bound >= job_.enough;
    return !found.is_cut_short && !outcome_.has_no_tour && !outcome_.has_converged;
  }

  /// Returns whether the ascent has converged. While its gains grow, it is still far from the top.
  bool end_round() {
    const double gain = std::abs(latest_ - std::exchange(after_last_round_, latest_));
    const double gain_before = std::exchange(last_gain_, gain);
    outcome_.has_converged = gain <= gain_before && gain <= job_.tolerance * std::abs(latest_);
    return outcome_.has_converged;
  }

  Verdict agreed_verdict() {
    pace_.time_left = end_.remaining();
    const bool is_late = pace_.time_for_steps() < -pace_.per_step;
    const Verdict own = deadline_.poll_passed() ? Verdict::stop
                        : is_late               ? Verdict::prove_now
                                                : Verdict::go_on;
    return std::ranges::max(crew_.collect(own));
  }

  /// The ranks wait for each other at every step, so the first one's pace is that of all.
  Pace agreed_pace() {
    pace_.time_left = end_.remaining();
    return pace_ = crew_.collect(pace_).front();
  }

  const BoundGraph& graph_;
  const BoundJob& job_;
  const Countdown& end_;
  const Crew& crew_;
  const Deadline& deadline_;
  const std::function<void(Length)>& on_gain_;
  QuickTrees quick_;
  ExactTrees exact_;
  Pace pace_;
  std::optional<WeightSum> best_;
  double tilt_part_ = largest_tilt;
  double latest_ = 0;  // The bound of the latest proof.
  double after_last_round_ = -infinity;
  double last_gain_ = infinity;
  BoundOutcome outcome_;
};

/// Whether there is only one tour, but for its direction.
bool has_no_choice(const SearchInstance& instance) {
  return instance.size() <= (instance.is_directed() ? 2 : 3);
}

}  // namespace

int most_ranks_for_bound(const SearchInstance& instance) {
  return std::max(1, instance.size() / fewest_nodes_for_rank);
}

BoundOutcome held_karp_bound(const SearchInstance& instance, const BoundJob& job, const Crew& crew,
                             const Deadline& deadline, const std::function<void(Length)>& on_gain) {
  constexpr City cities_in_a_millisecond = 2000;
  constexpr Seconds set_up_per_city = 0.5e-6;  // It cannot be cut short.
  const Countdown end(job.duration);
  if (has_no_choice(instance)) {
    const Length length = tour_length(instance, identity_tour(instance.size()));
    return {length, instance.is_forbidden_length(length), true};
  }
  if (instance.size() > cities_in_a_millisecond &&
      crew.any(job.duration < set_up_per_city * instance.size() || deadline.poll_passed()))
    return {instance.has_points() ? 0 : -instance.size() * instance.allowed_bound()};
  const BoundGraph graph(instance);
  return Ascent(graph, job, end, crew, deadline, on_gain).run();
}

}  // namespace meguri::internal
