#include "evolve/eax_island.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "construct/greedy_paths.hpp"
#include "core/alpha_nearness.hpp"
#include "improve/chained_lk.hpp"
#include "improve/long_edges.hpp"

namespace meguri::internal {
namespace {

constexpr int pool_width = 10;
constexpr int pool_per_quadrant = 2;
constexpr int founding_width = 6;
constexpr int merging_width = 8;
constexpr double founding_noise = 0.5;
constexpr int founding_depth = 4;
/// One tour in so many is built without penalties, for the long edges that α-nearness scorns.
constexpr int period_of_plain_tours = 3;
constexpr int fewest_tours = 4;

constexpr double first_price = 0.35;
constexpr double last_price = 0.007;
// AB-cycles for each city that a tour tries while the price falls. Beyond the first number they
// gain less than a larger population would, so the second is only for time that is to spare.
constexpr double cycles_per_city = 0.15;
constexpr double cycles_per_city_at_leisure = 0.5;
constexpr int fewest_generations = 40;
constexpr int polishing_depth = 10;
constexpr double polishing_kicks_per_tour = 0.003;  // For each city.

// One epoch founds the population, these cool it, two let it converge, and one polishes.
constexpr int cooling_epochs = 8;
constexpr int epoch_of_best_tour = 4;

// The parts of its time by which a paced island has ended each phase.
constexpr double founded_by = 0.28;
constexpr double cooled_by = 0.78;
constexpr double converged_by = 0.95;

}  // namespace

EaxIsland::EaxIsland(const Instance& instance, const EaxOptions& options, Tour start, Seed seed)
    : instance_(instance),
      options_(options),
      random_(seed),
      best_(measured(instance, std::move(start))),
      pool_(instance, quadrant_neighbours(instance, pool_width, pool_per_quadrant)) {}

void EaxIsland::evolve(const Deadline& deadline) {
  const int epoch = epoch_++;
  if (epoch == epoch_of_best_tour || epoch == cooling_epochs + 2) population_->add(best_.tour);
  if (epoch == 0) {
    populate(deadline);
  } else if (epoch <= cooling_epochs) {
    cool(static_cast<double>(epoch) / cooling_epochs, deadline);
  } else if (epoch <= cooling_epochs + 2) {
    converge(std::lerp(cooled_by, converged_by, (epoch - cooling_epochs) / 2.0), deadline);
  } else {
    return polish(deadline);
  }
  whole_epochs_ = deadline.passed() ? epoch_ - 1 : epoch_;
  if (population_->size() == 0) return;
  if (Solution best = population_->best(); best.length <= best_.length) best_ = std::move(best);
}

bool EaxIsland::is_spent() const { return epoch_ > cooling_epochs + 3; }

void EaxIsland::populate(const Deadline& deadline) {
  const AlphaNearness nearness(pool_, best_.tour, options_.ascent_steps, deadline);
  graph_.emplace(nearness.graph(merging_width));
  population_.emplace(*graph_, typical_edge(instance_, best_.tour));
  take_in_heirs();
  const SearchGraph founding = nearness.graph(founding_width);
  const GreedyPaths greedy(founding);
  const GreedyPaths plain_greedy(pool_);
  const double start = part_of_time_used();
  while (!is_full_ && !deadline.passed() &&
         (population_->size() < fewest_tours ||
          part_of_time_used() < std::lerp(start, 1.0, founded_by))) {
    const bool is_plain = population_->size() % period_of_plain_tours == 1;
    Tour tour = (is_plain ? plain_greedy : greedy).build(founding_noise, random_);
    thread_long_edges(instance_, tour, deadline);
    ChainedLk search(is_plain ? pool_ : founding, std::move(tour), founding_depth);
    search.descend(deadline);
    population_->add(search.tour());
    is_full_ = population_->size() >= options_.population;
  }
  cooling_start_ = part_of_time_used();
}

void EaxIsland::take_in_heirs() {
  immigrate(std::exchange(heirs_.tours, {}));
  const auto epochs = static_cast<int>(std::min<std::int64_t>(heirs_.progress, cooling_epochs + 1));
  if (epochs > 0) {
    options_.population = fewest_tours;
    epoch_ = epochs;
    generations_ = static_cast<int>(cooling_generations() * (epochs - 1) / cooling_epochs);
  }
  is_full_ = population_->size() >= options_.population;
}

double EaxIsland::cooling_generations() const {
  const double cycles = options_.duration < infinity ? cycles_per_city_at_leisure : cycles_per_city;
  return std::max<double>(fewest_generations,
                          cycles * instance_.size() / EdgeAssembly::cycles_per_pair);
}

/// A population that time kept small cools by the clock alone.
double EaxIsland::cooling_progress() const {
  const double by_clock =
      (part_of_time_used() - cooling_start_) / std::max(cooled_by - cooling_start_, 0.01);
  return is_full_ ? std::max(by_clock, generations_ / cooling_generations()) : by_clock;
}

void EaxIsland::cool(double until, const Deadline& deadline) {
  const Deadline epoch(infinity, [&] { return cooling_progress() >= until || deadline.passed(); });
  for (; !epoch.passed(); ++generations_) {
    const double price = first_price * std::pow(last_price / first_price, cooling_progress());
    population_->breed(price, random_, epoch);
  }
}

void EaxIsland::converge(double until, const Deadline& deadline) {
  constexpr int quiet_generations = 3;
  const Deadline epoch(infinity, [&] { return part_of_time_used() >= until || deadline.passed(); });
  const double most = options_.duration < infinity ? infinity : cooling_generations() / 4;
  for (int quiet = 0, done = 0; quiet < quiet_generations && done < most && !epoch.passed();
       ++done) {
    quiet = population_->breed(0, random_, epoch) > population_->size() / 20 ? 0 : quiet + 1;
  }
}

void EaxIsland::polish(const Deadline& deadline) {
  const Deadline in_time(options_.duration - watch_.elapsed(), [&] { return deadline.passed(); });
  ChainedLk search(pool_, best_.tour, polishing_depth);
  search.descend(in_time);
  search.kick(std::llround(polishing_kicks_per_tour * population_->size() * instance_.size()),
              random_, in_time);
  best_ = {search.tour(), best_.length - search.gain()};
}

void EaxIsland::learn(const Solution& best_of_all) {
  if (best_of_all.length < best_.length) best_ = best_of_all;
}

/// Half of the tours move on after each epoch, so that the islands breed as one population.
std::vector<Tour> EaxIsland::emigrate() {
  std::vector<Tour> tours(epoch_ > 1 && epoch_ <= cooling_epochs + 1 ? population_->size() / 2 : 0);
  std::ranges::generate(tours, [&] { return population_->remove_last(); });
  return tours;
}

void EaxIsland::immigrate(const std::vector<Tour>& tours) {
  for (const Tour& tour : tours) population_->add(tour);
}

std::vector<Tour> EaxIsland::tours() const {
  std::vector<Tour> tours(population_->size());
  for (int index = 0; index < count(tours); ++index) tours[index] = (*population_)[index].tour();
  return tours;
}

Tour improve_by_eax(const Instance& instance, Tour tour, const EaxOptions& options, Seed seed,
                    const Deadline& deadline) {
  EaxIsland island(instance, options, std::move(tour), seed);
  while (!island.is_spent() && !deadline.passed()) island.evolve(deadline);
  return island.best().tour;
}

}  // namespace meguri::internal
