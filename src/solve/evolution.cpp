#include "solve/evolution.hpp"

#include <algorithm>
#include <cmath>

#include "solve/construction.hpp"
#include "solve/island_round.hpp"
#include "solve/pacing.hpp"
#include "solve/piece_round.hpp"
#include "solve/salesmen.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {
namespace {

constexpr int kicking_piece = 5000;
constexpr int descent_candidates = 6;
constexpr int tours_added_each_round = 16;

// A descent's time measures the machine and the instance. A tour of a population takes about
// as long, and a round must afford a few: with less, kicks gain more.
constexpr double shortest_round = 4;

constexpr double ascent_steps_per_tour = 1.5;
constexpr int fewest_ascent_steps = 25;
constexpr int most_ascent_steps = 200;
constexpr double cities_per_tour = 6;  // More tours than this allows would only repeat each other.
constexpr double tours_that_always_pay = 30;
// The master must hold them all for a checkpoint.
constexpr double most_tours_on_islands = 2048;
constexpr int most_islands = 128;
// Large pieces have fewer borders, but only a population that breeds for long can use them.
constexpr double piece_per_tour = 2500;
constexpr double smallest_piece = 10'000;
// Pieces that the clock does not pace take unequal times, so ranks need many to finish together.
constexpr double unpaced_pieces_per_slave = 16;

/// `tours` is the population that the round can expect to afford over all slaves.
void evolve_round(Run& run, const EvolutionOptions& limits, double tours, Seconds duration) {
  const City cities = run.instance().size();
  // Paced islands would compete for the time of a rank that had several.
  const int islands =
      std::min({run.slaves(), run.is_paced() ? run.master().ranks() : run.slaves(), most_islands});
  const auto options_for = [&](double affordable, double most) {
    const double largest =
        std::min<double>(limits.largest_population,
                         std::max(std::min(most, cities / cities_per_tour), tours_that_always_pay));
    const double ascent_steps =
        std::clamp<double>(ascent_steps_per_tour * tours, fewest_ascent_steps, most_ascent_steps);
    return EaxOptions{
        static_cast<int>(run.is_paced() ? largest : std::clamp(affordable, 4.0, largest)),
        static_cast<int>(ascent_steps), duration};
  };
  const bool suits_islands =
      cities <= smallest_piece || tours >= 2 * islands || !run.population().tours.empty();
  if (cities <= limits.largest_piece && suits_islands) {
    evolve_on_islands(run, options_for(tours / islands, most_tours_on_islands / islands), islands);
    return;
  }
  run.keep({});
  const double wanted =
      std::min(piece_per_tour * tours,
               run.is_paced() ? infinity : cities / (unpaced_pieces_per_slave * run.slaves()));
  const double piece = std::min<double>(std::max(wanted, smallest_piece), limits.largest_piece);
  improve_pieces(run, {options_for(tours, infinity), static_cast<City>(piece), duration});
}

void evolve_by_clock(Run& run, const EvolutionOptions& limits, Seconds descent) {
  Seconds least = shortest_round * descent;
  while (run.begin_round()) {
    const Stopwatch watch;
    const bool has_heirs = !run.population().tours.empty();
    const Seconds duration = has_heirs ? run.time_left() : first_of_series(run.time_left(), least);
    if (duration < shortest_round * descent) {
      improve_pieces(run, {LkOptions{.kicks_per_city = shortest_round}, kicking_piece, duration});
      continue;
    }
    run.announce("eax");
    evolve_round(run, limits, duration / descent, duration);
    least = std::max(least, std::sqrt(growth_of_rounds) * watch.elapsed());
  }
}

}  // namespace

void evolve(Run& run, const EvolutionOptions& options) {
  if (run.interruption()) return;
  run.announce("lk");
  const Stopwatch watch;
  improve_pieces(run, {LkOptions{.candidates = descent_candidates}, kicking_piece});
  if (run.is_paced()) return evolve_by_clock(run, options, watch.elapsed());
  run.announce("eax");
  while (run.begin_round()) {
    evolve_round(run, options, static_cast<double>(tours_added_each_round * run.rounds_begun()),
                 infinity);
  }
}

void run_eax(Run& run, const Parameters& parameters) {
  if (!prepare_for_pieces(run)) return;
  evolve(run, {parameters.whole("population"), parameters.whole("piece")});
}

/// A given tour may be a poor one, so `auto` builds its own as well and goes on with the shorter.
void run_auto(Run& run, const Parameters& /*parameters*/) {
  if (run.fleet().is_several()) return share_among_salesmen(run);
  if (!construct_quickly(run)) evolve(run, {});
}

}  // namespace meguri::internal
