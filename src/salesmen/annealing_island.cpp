#include "salesmen/annealing_island.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "salesmen/first_routes.hpp"

namespace meguri::internal {
namespace {

constexpr int epochs = 10;
// Temperatures are in typical edges. With few attempts per city, the search starts cooler.
constexpr double hottest = 1.5;
constexpr double attempts_per_city_for_hottest = 2000;
constexpr double coolest = 0.01;
// The softness of the `SmoothObjective`, as a fraction of the highest route cost.
constexpr double first_softness = 0.06;
constexpr double gentlest_softness = 3;
constexpr double last_softness = 0.0005;
// Used only to estimate how many attempts fit into a duration.
constexpr double attempts_per_second = 4e5;

}  // namespace

AnnealingIsland::AnnealingIsland(const SearchInstance& instance, const Fleet& fleet,
                                 const AnnealingOptions& options, Tour start, Seed seed,
                                 const Deadline& deadline)
    : instance_(instance),
      fleet_(fleet),
      options_(options),
      random_(seed),
      best_(with_objective(instance, fleet, std::move(start))),
      routes_(instance, fleet),
      map_(instance, routes_, deadline),
      reinsertion_(routes_, map_),
      sums_(routes_),
      tails_(routes_, sums_, map_),
      chains_(routes_, sums_, map_) {
  const double edge = std::max(1.0, temperature_unit());
  const double attempts = std::min(options.attempts, options.duration * attempts_per_second);
  const double warmth =
      std::min(1.0, std::sqrt(attempts / instance.size() / attempts_per_city_for_hottest));
  last_temperature_ = coolest * edge;
  first_temperature_ = std::max(last_temperature_, hottest * warmth * edge);
}

void AnnealingIsland::evolve(const Deadline& deadline) {
  if (deadline.poll_passed()) return;
  if (epoch_++ == 0) {
    if (options_.starts_from_wedges) {
      best_ = wedge_routes(instance_, fleet_, random_,
                           Deadline(options_.duration, [&] { return deadline.poll_passed(); }));
    }
    routes_.assign(best_.tour);
  }
  const Deadline epoch(
      infinity, [&] { return fraction_done() * epochs >= epoch_ || deadline.poll_passed(); });
  while (!epoch.poll_passed()) {
    sweep(epoch);
    pause();
  }
}

bool AnnealingIsland::is_finished() const { return epoch_ >= epochs; }

void AnnealingIsland::receive_best(const Solution& best_of_all) {
  if (2 * epoch_ < epochs || best_.score() <= best_of_all.score()) return;
  best_ = best_of_all;
  routes_.assign(best_.tour);
}

/// A typical edge. Under traffic rules the tour tells little, since its edges may be forbidden.
double AnnealingIsland::temperature_unit() const {
  if (!has_traffic_rules(instance_)) {
    return std::min(std::abs(static_cast<double>(best_.length)) / count(best_.tour),
                    2 * typical_edge(instance_, best_.tour));
  }
  const double difference = map_.typical_difference();
  return difference > 0 ? difference : static_cast<double>(instance_.allowed_bound());
}

double AnnealingIsland::fraction_done() const {
  return std::max(attempts_ / options_.attempts, watch_.elapsed() / options_.duration);
}

/// Runs one pass of each long move, then one reinsertion around every city. Cities are taken in
/// index order, which follows the space-filling curve, for cache locality.
void AnnealingIsland::sweep(const Deadline& deadline) {
  constexpr City attempts_between_checks = 256;
  const double coolness = std::min(1.0, 1 - options_.heat * (1 - fraction_done()));
  const double temperature =
      first_temperature_ * std::pow(last_temperature_ / first_temperature_, coolness);
  const auto [softest, hardness] =
      options_.evens_out_gently ? std::pair(gentlest_softness, std::min(1.0, fraction_done()))
                                : std::pair(first_softness, coolness);
  const double softness = softest * std::pow(last_softness / softest, hardness) *
                          std::max(1.0, std::abs(std::ranges::max(routes_.costs())));
  SmoothObjective smooth(fleet_, routes_.costs(), softness, options_.cap);
  map_.list_long_edges();
  tails_.pass(smooth, temperature, random_);
  if (has_traffic_rules(instance_)) {
    const auto [lowest, highest] = std::ranges::minmax(routes_.costs());
    const double slack = fleet_.objective == Objective::total ? 0 : (highest - lowest) / 2;
    chains_.pass(smooth, temperature, slack, random_);
  }
  keep_if_best();
  const City first = random_.below(instance_.size());
  for (City step = 0; step < instance_.size(); ++step) {
    if (step % attempts_between_checks == attempts_between_checks - 1) {
      if (deadline.poll_passed()) break;
      smooth = SmoothObjective(fleet_, routes_.costs(), softness, options_.cap);
    }
    ++attempts_;
    const City centre = (first + step) % instance_.size();
    if (centre != fleet_.depot)
      reinsertion_.attempt(centre, smooth, draw_tolerance(temperature, random_), random_);
  }
  keep_if_best();
}

void AnnealingIsland::keep_if_best() {
  if (fleet_.objective_of(routes_.costs()) > best_.objective + 1e-9 * std::abs(best_.objective))
    return;
  Solution solution = with_objective(instance_, fleet_, routes_.tour());
  if (solution.score() < best_.score()) best_ = std::move(solution);
}

}  // namespace meguri::internal
