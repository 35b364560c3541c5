#include "evolve/near_ratsp_island.hpp"

#include <algorithm>
#include <utility>

#include "evolve/shared_subtours.hpp"

namespace meguri::internal {

NearRatspIsland::NearRatspIsland(std::shared_ptr<const SearchGraph> graph,
                                 const RatspOptions& options, int individuals, Tour start,
                                 Seed seed)
    : graph_(std::move(graph)), options_(options), individuals_(individuals), random_(seed) {
  const SearchInstance& instance = graph_->instance();
  best_ = with_length(instance, start.empty() ? random_tour(instance, random_) : std::move(start));
}

void NearRatspIsland::evolve(const Deadline& deadline) {
  const Steps steps = std::min(options_.cross_wait, options_.max_steps - steps_);
  for (int individual = 0; individual < individuals_ && !deadline.poll_passed(); ++individual) {
    Solution walked = walk(steps, deadline);
    if (walked.length < best_.length) std::swap(walked, best_);
    cross_with(std::move(walked));
  }
  if (!deadline.poll_passed()) steps_ += steps;
}

/// Walks `steps` steps from the best tour. Cities are tried in index order, for cache locality.
Solution NearRatspIsland::walk(Steps steps, const Deadline& deadline) {
  constexpr Steps steps_between_clock_checks = 4096;
  ArrayTour tour(best_.tour);
  Length length = best_.length;
  Thermostat thermostat(options_.walk);
  City city = random_.below(tour.size());
  for (Steps left = steps; left > 0; --left) {
    if (left % steps_between_clock_checks == 0) {
      if (deadline.poll_passed()) break;
      pause();
    }
    length += step(tour, city, left > options_.walk.descent_steps ? &thermostat : nullptr);
    city = tour.wrap(city + 1);
  }
  return {tour.order(), length};
}

/// Tries a 2-opt move that joins `city` to a random candidate, and returns the change in length. If
/// `thermostat` is null, only a move that shortens the tour is accepted.
inline Length NearRatspIsland::step(ArrayTour& tour, City city, Thermostat* thermostat) {
  const SearchInstance& instance = graph_->instance();
  const auto candidates = graph_->candidates(city);
  const std::int32_t draw = random_.below(2 * count(candidates));
  const auto [joining, other] = candidates[draw / 2];
  const Position side = draw % 2 == 0 ? 1 : -1;
  const Position beside = tour.wrap(tour.position(city) + side);
  const City neighbour = tour.at(beside);
  const City beyond = tour.at(tour.wrap(tour.position(other) + side));
  if (other == neighbour || beyond == city) return 0;

  const Length first_old = instance.distance(city, neighbour);
  const Length last_old = instance.distance(other, beyond);
  const Length closing = instance.distance(neighbour, beyond);
  const Length change = joining - first_old + closing - last_old;
  const double relaxation = options_.walk.relaxation;
  // As in the paper, each end of the reversed stretch compares its old edge with its new one.
  const bool is_accepted =
      thermostat == nullptr ? change < 0
                            : thermostat->accepts(relaxed_change(first_old, closing, relaxation) +
                                                      relaxed_change(last_old, joining, relaxation),
                                                  random_);
  if (!is_accepted || instance.is_fixed(city, neighbour) || instance.is_fixed(other, beyond))
    return 0;

  const Position first = side > 0 ? beside : tour.position(other);
  const City length = tour.wrap(side * (tour.position(other) - beside)) + 1;
  if (2 * length <= tour.size()) {
    tour.reverse(first, length);
  } else {
    tour.reverse(tour.wrap(first + length), tour.size() - length);
  }
  return change;
}

void NearRatspIsland::cross_with(Solution mate) {
  // The catalogue keeps every edge that a walk has ever ended with, so it is renewed now and then.
  if (!catalogue_ || catalogue_->size() > 2 * places_.candidates())
    catalogue_.emplace(*graph_, places_);
  best_ = cross_keeping_shorter(*catalogue_, std::move(best_), std::move(mate), random_);
}

void NearRatspIsland::receive_best(const Solution& best_of_all) {
  if (best_of_all.tour == best_.tour) return;
  cross_with(best_of_all);
  ++crossings_;
}

void NearRatspIsland::immigrate(std::vector<Solution>&& tours) {
  for (Solution& tour : tours) cross_with(std::move(tour));
}

void NearRatspIsland::resume_from(const SavedIslands& saved) {
  for (const Tour& tour : saved.tours) cross_with(with_length(graph_->instance(), tour));
  steps_ = std::min(saved.progress, options_.max_steps);
}

}  // namespace meguri::internal
