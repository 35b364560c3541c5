#include "salesmen/annealing_island.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "salesmen/wedges.hpp"

namespace meguri::internal {
namespace {

constexpr int epochs = 10;
// Temperatures are in typical edges. A search with few attempts a city must begin cool.
constexpr double hottest = 1.5;
constexpr double attempts_per_city_for_hottest = 2000;
constexpr double coolest = 0.01;
// The softness of the pressure, as a part of the costliest route.
constexpr double first_softness = 0.06;
constexpr double last_softness = 0.0005;
constexpr double attempts_per_second = 4e5;  // Only to foresee how many a time allows.

}  // namespace

AnnealingIsland::AnnealingIsland(const Instance& instance, const Fleet& fleet,
                                 const AnnealingOptions& options, Tour start, Seed seed)
    : instance_(instance),
      fleet_(fleet),
      options_(options),
      random_(seed),
      best_(assessed(instance, fleet, std::move(start))),
      routes_(instance, fleet),
      map_(instance, routes_),
      reinsertion_(routes_, map_),
      tails_(routes_, map_) {
  const double edge =
      std::max(1.0, std::min(std::abs(static_cast<double>(best_.length)) / count(best_.tour),
                             2 * typical_edge(instance, best_.tour)));
  const double attempts = std::min(options.attempts, options.duration * attempts_per_second);
  const double warmth =
      std::min(1.0, std::sqrt(attempts / instance.size() / attempts_per_city_for_hottest));
  last_temperature_ = coolest * edge;
  first_temperature_ = std::max(last_temperature_, hottest * warmth * edge);
}

void AnnealingIsland::evolve(const Deadline& deadline) {
  if (epoch_++ == 0) {
    if (options_.starts_from_wedges) {
      best_ = wedge_routes(instance_, fleet_, random_,
                           Deadline(options_.duration, [&] { return deadline.passed(); }));
    }
    routes_.assign(best_.tour);
  }
  const Deadline epoch(infinity,
                       [&] { return part_done() * epochs >= epoch_ || deadline.passed(); });
  while (!epoch.passed()) sweep(epoch);
}

bool AnnealingIsland::is_spent() const { return epoch_ >= epochs; }

void AnnealingIsland::learn(const Solution& best_of_all) {
  if (2 * epoch_ < epochs || best_.score() <= best_of_all.score()) return;
  best_ = best_of_all;
  routes_.assign(best_.tour);
}

double AnnealingIsland::part_done() const {
  return std::max(attempts_ / options_.attempts, watch_.elapsed() / options_.duration);
}

/// An attempt around every city, in the order of the curve, so that the memory is warm.
void AnnealingIsland::sweep(const Deadline& deadline) {
  constexpr City attempts_between_checks = 256;
  const double coolness = std::min(1.0, 1 - options_.heat * (1 - part_done()));
  const double temperature =
      first_temperature_ * std::pow(last_temperature_ / first_temperature_, coolness);
  const double softness = first_softness * std::pow(last_softness / first_softness, coolness) *
                          std::max(1.0, std::abs(std::ranges::max(routes_.costs())));
  Pressure pressure(fleet_, routes_.costs(), softness, options_.cap);
  map_.list_long_edges();
  tails_.pass(pressure, temperature, random_);
  keep_if_best();
  const City first = random_.below(instance_.size());
  for (City step = 0; step < instance_.size(); ++step) {
    if (step % attempts_between_checks == attempts_between_checks - 1) {
      if (deadline.passed()) break;
      pressure = Pressure(fleet_, routes_.costs(), softness, options_.cap);
    }
    ++attempts_;
    const City centre = (first + step) % instance_.size();
    if (centre != fleet_.depot)
      reinsertion_.attempt(centre, pressure, -temperature * std::log(1 - random_.unit()), random_);
  }
  keep_if_best();
}

void AnnealingIsland::keep_if_best() {
  if (fleet_.objective_of(routes_.costs()) > best_.objective + 1e-9 * std::abs(best_.objective))
    return;
  Solution solution = assessed(instance_, fleet_, routes_.tour());
  if (solution.score() < best_.score()) best_ = std::move(solution);
}

}  // namespace meguri::internal
