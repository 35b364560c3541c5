#include "evolve/eax_island.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "evolve/eax_context.hpp"

namespace meguri::internal {
namespace {

constexpr int fewest_tours_in_all = 4;
constexpr int fewest_tours_on_island = 2;
constexpr int fewest_tours_after_thinning = 4;
constexpr int most_emigrants = 24;
constexpr int islands_for_each_copy_of_best = 16;

// A paced island may cool for this many times the usual generations, if it has time left over.
constexpr double generations_if_paced = 10.0 / 3;
constexpr int fewest_generations = 40;
constexpr int harvests = 2;  // The second finds what the first made possible.
constexpr double polishing_kicks_per_tour_and_city = 0.006;

/// Many islands need longer to bring their gains together, so they end cooling and converging
/// earlier.
BreedingSchedule for_islands(BreedingSchedule schedule, int islands) {
  const double crowd = std::min(1.0, migrations_to_mix(islands) / 4.0);
  schedule.cooled_by = std::lerp(schedule.cooled_by, 0.74, crowd);
  schedule.converged_by = std::lerp(schedule.converged_by, 0.89, crowd);
  return schedule;
}

// Fractions of a paced island's time.
constexpr double thinning_from = 0.7;
constexpr double harvested_by = 0.99;

/// `progress()` is 1 after founding, and rises by this many steps during cooling.
constexpr int saved_cooling_steps = 8;

/// The fraction of a paced island's time that may go to founding a population of this many tours.
/// A large population needs more generations to converge, so it gets less. Tours of a few hundred
/// cities converge in very few, so they get more.
double founding_part(int tours, City cities) {
  constexpr double few_cities = 300;
  const double most = std::lerp(0.41, 0.6, std::min(1.0, std::pow(few_cities / cities, 2)));
  constexpr double least = 0.17;
  constexpr double small_population = 24;
  return std::clamp(most * std::sqrt(small_population / std::max(1, tours)), least, most);
}

}  // namespace

EaxIsland::EaxIsland(std::unique_ptr<Population> population, const EaxOptions& options, Tour start,
                     const Placement& placement, Seed seed)
    : population_(std::move(population)),
      options_(options),
      placement_(placement),
      schedule_(for_islands(population_->schedule(), placement.islands)),
      random_(seed),
      best_(with_length(population_->instance(), std::move(start))) {}

void EaxIsland::evolve(const Deadline& deadline) {
  const Phase phase = phase_;
  if (phase == Phase::founding) add_founders(deadline);
  if (phase == Phase::cooling) cool(deadline);
  if (phase == Phase::converging) converge(deadline);
  if (phase == Phase::harvesting) harvest(deadline);
  for (Solution& champion : std::exchange(other_champions_, {}))
    absorb(std::move(champion), deadline);
  update_best();
  for (++epoch_; phase_ != Phase::finished && epoch_ >= epochs_of(phase_); epoch_ = 0)
    phase_ = static_cast<Phase>(static_cast<int>(phase_) + 1);
  if (phase == Phase::founding) {
    const int epochs = epochs_of(Phase::cooling);
    epoch_ = std::min(epochs - 1, static_cast<int>(resumed_cooling_ * epochs));
  }
  if (deadline.poll_passed()) return;
  const int cooled = phase_ == Phase::cooling ? saved_cooling_steps * epoch_ / epochs_of(phase_)
                                              : saved_cooling_steps;
  progress_ = std::max<std::int64_t>(progress_, 1 + cooled);
}

void EaxIsland::update_best() {
  if (phase_ < Phase::harvesting && population_->size() > 0 &&
      population_->best_length() <= best_.length)
    best_ = population_->best();
}

/// With more islands, each holds less of the population, so they need more exchanges to mix.
int EaxIsland::epochs_of(Phase phase) const {
  const int mixing = migrations_to_mix(placement_.islands);
  if (phase == Phase::cooling) return 8 + 4 * mixing;
  if (phase == Phase::converging) return 2 + mixing;
  if (phase == Phase::merging) return is_free() ? 0 : mixing;
  return 1;
}

bool EaxIsland::is_finished() const { return phase_ == Phase::finished; }

double EaxIsland::time_used() const {
  if (options_.duration == infinity) return 0;
  const Seconds whole = options_.duration - paced_at_;
  return whole > 0 ? std::lerp(used_before_, 1.0, (placement_.age.elapsed() - paced_at_) / whole)
                   : 1;
}

void EaxIsland::repace(Seconds time_left) {
  used_before_ = std::min(1.0, time_used());
  paced_at_ = placement_.age.elapsed();
  options_.duration = paced_at_ + time_left;
}

/// Tours that get too few generations end far worse than fewer tours that get enough.
void EaxIsland::expect_less(double part) {
  if (phase_ != Phase::cooling) return;
  const int kept = std::max(fewest_tours(), static_cast<int>(std::lround(founded_ * part)));
  if (kept >= founded_) return;
  options_.population -= std::exchange(founded_, kept) - kept;
  retire_all_but(kept, Deadline());
}

/// A large population cannot converge in the time that is left after cooling. So it shrinks towards
/// the end, by the same factor in equal times, and the remaining tours get more generations.
void EaxIsland::thin_out(const Deadline& deadline) {
  const double along = std::clamp(
      (time_used() - thinning_from) / (schedule_.converged_by - thinning_from), 0.0, 1.0);
  const int kept =
      std::max(std::min(founded_, fewest_tours_after_thinning),
               static_cast<int>(std::lround(founded_ * std::pow(schedule_.last_breeders, along))));
  retire_all_but(kept, deadline);
}

void EaxIsland::retire_all_but(int kept, const Deadline& deadline) {
  for (; breeders_ > kept && population_->size() > fewest_tours() && !deadline.poll_passed();
       --breeders_)
    population_->retire_longest();
}

int EaxIsland::fewest_tours() const {
  return std::max(fewest_tours_on_island, divide_up(fewest_tours_in_all, placement_.islands));
}

/// Returns a deadline at that fraction of the island's time, or at `deadline` if earlier.
Deadline EaxIsland::until_fraction(double fraction, const Deadline& deadline) const {
  return Deadline(infinity, [this, fraction, &deadline] {
    return deadline.poll_passed() || time_used() >= fraction;
  });
}

/// Builds the initial tours. Once the island has its minimum, it starts no tour that would be less
/// than half done when the time for founding ends.
void EaxIsland::add_founders(const Deadline& deadline) {
  const double start = time_used();
  // A resumed island goes on where it was, and does not set aside the time for founding anew.
  const double first_start = population_->size() > 0 && used_before_ > 0 ? 0 : start;
  const auto end = [&] {
    const auto in_all = static_cast<int>(population_->size() * placement_.all_speeds);
    return std::lerp(first_start, 1.0,
                     schedule_.founding_factor * founding_part(in_all, count(best_.tour)));
  };
  const bool is_resumed = progress_ > 0;
  for (int founded = 0; population_->size() < options_.population && !deadline.poll_passed();
       ++founded) {
    const double now = time_used();
    if (population_->size() >= fewest_tours() &&
        (is_resumed || now + (now - start) / std::max(1, founded) / 2 > end()))
      break;
    population_->add(
        population_->make_founder(placement_.index + population_->size(), random_, deadline));
    if (options_.ignores_start && founded == 0) best_ = population_->best();
    if (!deadline.poll_passed()) pause();
  }
  breeders_ = founded_ = population_->size();
  cooling_start_ = is_resumed ? time_used() : std::min(time_used(), end());
}

void EaxIsland::resume_from(const SavedIslands& saved) {
  for (const Tour& tour : saved.tours) population_->add(tour);
  if (options_.ignores_start && !saved.tours.empty()) best_ = population_->best();
  progress_ = std::min<std::int64_t>(saved.progress, 1 + saved_cooling_steps);
  // The time for converging and harvesting is given anew, however much of it was used.
  used_before_ = std::min(saved.time_used, schedule_.cooled_by);
  paced_at_ = used_before_ > 0 ? placement_.age.elapsed() : 0;
  if (progress_ == 0) return;
  resumed_cooling_ = static_cast<double>(progress_ - 1) / saved_cooling_steps;
  // A paced island that is not full goes on by the clock alone, as it would have unbroken.
  if (options_.duration < infinity) return;
  options_.population =
      std::max(fewest_tours_in_all, std::min(options_.population, population_->size()));
}

double EaxIsland::cooling_generations() const {
  const double usual = count(best_.tour) / schedule_.cities_per_generation;
  return std::max<double>(fewest_generations,
                          options_.duration < infinity ? generations_if_paced * usual : usual) *
         std::max(0.01, 1 - resumed_cooling_);
}

/// Returns the fraction of the cooling that is done, by the clock or by generations, whichever is
/// further. If time ran out before the population was full, only the clock counts.
double EaxIsland::cooling_progress() const {
  const double by_clock =
      (time_used() - cooling_start_) / std::max(schedule_.cooled_by - cooling_start_, 0.01);
  const bool is_full = options_.duration == infinity || founded_ >= options_.population;
  const double since_resuming =
      is_full ? std::max(by_clock, generations_ / cooling_generations()) : by_clock;
  return std::lerp(resumed_cooling_, 1.0, since_resuming);
}

void EaxIsland::cool(const Deadline& deadline) {
  const int epochs = epochs_of(Phase::cooling);
  if (resumed_cooling_ >= 1) return;
  if (epoch_ == epochs * 3 / 8) add_best_of_all();
  const Deadline epoch(infinity, [&] {
    return cooling_progress() * epochs >= epoch_ + 1 || deadline.poll_passed();
  });
  while (!epoch.poll_passed()) {
    thin_out(epoch);
    const double coolness = cooling_progress();
    population_->breed(
        schedule_.first_price * std::pow(schedule_.last_price / schedule_.first_price, coolness),
        random_, epoch);
    generations_ += std::min(1.0, 1.0 * population_->size() / std::max(1, founded_));
    if (is_free())
      progress_ = std::max<std::int64_t>(
          progress_, 1 + std::llround(saved_cooling_steps * std::min(1.0, coolness)));
    pause();
  }
}

void EaxIsland::converge(const Deadline& deadline) {
  // A generation is quiet if it accepts at most one child per 20 tours. The epoch ends after enough
  // quiet generations in a row.
  constexpr int fewest_quiet_generations = 3;
  constexpr int fewest_quiet_pairs = 60;
  const int epochs = epochs_of(Phase::converging);
  if (epoch_ == epochs / 2) add_best_of_all();
  const Deadline epoch = until_fraction(
      std::lerp(schedule_.cooled_by, schedule_.converged_by, (epoch_ + 1.0) / epochs), deadline);
  const double most = options_.duration < infinity ? infinity : cooling_generations() / 2 / epochs;
  const int patience =
      std::max(fewest_quiet_generations, fewest_quiet_pairs / std::max(1, population_->size()));
  quiet_generations_ = 0;
  for (int done = 0; done < most && !epoch.poll_passed(); ++done) {
    thin_out(epoch);
    if (population_->breed(0, random_, epoch) > population_->size() / 20) quiet_generations_ = -1;
    ++quiet_generations_;
    const bool awaits_migrants = pause();
    if (quiet_generations_ >= patience && !awaits_migrants) return;
  }
}

/// Adds the best tour of all islands to the population. Only a few islands do, because more copies
/// would crowd out the edges of the other tours.
void EaxIsland::add_best_of_all() {
  if (placement_.index % islands_for_each_copy_of_best != 0) return;
  population_->add(best_.tour);
  ++crossings_;
}

void EaxIsland::harvest(const Deadline& deadline) {
  const Deadline in_time = until_fraction(harvested_by, deadline);
  for (int pass = 0; pass < harvests; ++pass)
    best_ = population_->harvest(std::move(best_), random_, in_time);
  const int donors = population_->size_with_retired();
  crossings_ += donors;
  const double kicks = polishing_kicks_per_tour_and_city * donors * count(best_.tour);
  best_ = population_->polish(std::move(best_), std::llround(kicks), random_, in_time);
}

void EaxIsland::absorb(Solution&& result, const Deadline& deadline) {
  if (result.length < best_.length) std::swap(result, best_);
  best_ = population_->merge(std::move(best_), std::move(result), random_, deadline);
}

/// Adopts the best tour of all islands, except during merging: replacing the island's champion then
/// would lose the gains that only this champion has.
void EaxIsland::receive_best(const Solution& best_of_all) {
  if (phase_ == Phase::harvesting ? best_of_all.length <= best_.length
                                  : phase_ < Phase::harvesting && best_of_all.length < best_.length)
    best_ = best_of_all;
}

int EaxIsland::emigrants_offered() const {
  if (phase_ == Phase::merging) return 1;
  return phase_ < Phase::harvesting ? std::min(population_->size() / 2, most_emigrants) : 0;
}

std::vector<Solution> EaxIsland::emigrate(int tours) {
  if (phase_ == Phase::merging) return {best_};
  std::vector<Solution> emigrants(std::min(tours, population_->size()));
  std::ranges::generate(emigrants, [&] { return population_->release(); });
  return emigrants;
}

void EaxIsland::immigrate(std::vector<Solution>&& tours) {
  if (phase_ == Phase::merging) {
    other_champions_ = std::move(tours);
    return;
  }
  for (Solution& tour : tours) population_->admit(std::move(tour));
  quiet_generations_ = 0;
}

EdgeCensus* EaxIsland::census() {
  return phase_ <= Phase::cooling ? &population_->census() : nullptr;
}

std::vector<Tour> EaxIsland::tours(int most) const {
  std::vector<Tour> tours(std::min(most, population_->size_with_retired()));
  for (int index = 0; index < count(tours); ++index) tours[index] = population_->member(index).tour;
  return tours;
}

Tour improve_by_eax(const SearchInstance& instance, Tour tour, const EaxOptions& options, Seed seed,
                    const Deadline& deadline) {
  const EaxIsland::Placement placement;
  auto context = std::make_shared<const EaxContext>(
      instance, tour, EaxContext::SetUp{.ascent_steps = options.ascent_steps}, deadline);
  EaxIsland island(make_population(std::move(context), options.most_tours(1)), options,
                   std::move(tour), placement, seed);
  while (!island.is_finished() && !deadline.poll_passed()) island.evolve(deadline);
  return island.best().tour;
}

}  // namespace meguri::internal
