#include "solve/forecast.hpp"

#include <algorithm>
#include <cstdint>

#include "model/costs/path_costs.hpp"
#include "parallel/islands.hpp"

namespace meguri::internal {
namespace {

// The time spent before the first round, counted in descents.
constexpr double start_on_master = 0.3;
constexpr double start_on_slaves = 3;
constexpr double quick_start_on_slaves = 0.8;
constexpr std::int64_t most_listed_rounds = 8;

// Memory in bytes, fitted to the peaks that reports give.
constexpr double of_process = 25e6;
constexpr double of_city_on_master = 90;
constexpr double of_city_in_search = 1150;
constexpr double of_city_in_tour = 14;
constexpr double of_city_in_saved_tour = 16;  // In the copies that a checkpoint passes through.
constexpr double of_city_in_packed_tour = 2;  // The same for a piece.
constexpr double of_arc = 12;
constexpr double of_arc_in_reading = 60;

void add_paced_rounds(Forecast& rounds, const Workload& work, Seconds time, double on_slaves) {
  time -= work.cities * work.descent_pace * (start_on_master + on_slaves / work.slaves);
  for (Seconds longest_round = 0; time > 0;) {
    const RoundPlan round = rounds.emplace_back(plan_round(work, time, longest_round));
    time -= round.duration;
    const bool is_full = round.duration < 1.1 * longest_round;
    if (is_full && count(rounds) >= most_listed_rounds) time = std::min(time, round.duration);
    longest_round = round.duration;
    if (const auto seams = plan_seams(work, round, time))
      time -= rounds.emplace_back(*seams).duration;
  }
}

}  // namespace

Forecast forecast(const Workload& work, const Budget& budget, bool is_quick) {
  Forecast rounds;
  if (work.has_pieces) rounds.push_back(plan_descent(work));
  if (is_quick) rounds[0].pieces = pieces_to_rebuild(work);
  if (!budget.rounds)
    add_paced_rounds(rounds, work, budget.time_limit,
                     is_quick ? quick_start_on_slaves : start_on_slaves);
  const std::int64_t last = budget.rounds.value_or(0);
  for (std::int64_t round = 1; round <= std::min(last, most_listed_rounds); ++round)
    rounds.push_back(plan_unpaced_round(work, round < most_listed_rounds ? round : last));
  return rounds;
}

bool leaves_out_rounds(const Forecast& rounds, const Budget& budget) {
  if (budget.rounds) return *budget.rounds > most_listed_rounds;
  if (count(rounds) <= most_listed_rounds) return false;
  Seconds unlisted = budget.time_limit;
  Seconds longest = 0;
  for (const RoundPlan& round : rounds) {
    if (round.duration == infinity) continue;
    unlisted -= round.duration;
    longest = std::max(longest, round.duration);
  }
  return unlisted > longest / 2;
}

DistanceBytes distance_bytes(const Problem& problem) {
  const SearchInstance& instance = problem.instance;
  const auto [weights, arcs] = problem.awaits_paths
                                   ? most_of_path_instance(instance.size())
                                   : DistanceCounts{static_cast<double>(instance.weights().size()),
                                                    static_cast<double>(instance.arcs().size())};
  const double matrix = weights * sizeof(Length);
  // A symmetric matrix may be read as a square.
  return {matrix, of_arc * arcs, of_arc_in_reading * arcs + (instance.is_directed() ? 0 : matrix)};
}

MemoryNeed memory_for(const Workload& work, const Forecast& rounds, const DistanceBytes& distances,
                      bool writes_checkpoints) {
  const double all = work.cities;
  double search = 0;
  double saved = 0;
  for (const RoundPlan& round : rounds) {
    const bool is_whole = round.pieces == 1 && round.seam_part == 0;
    const double cities = all * (round.seam_part > 0 ? round.seam_part : 1) / round.pieces;
    // A faster machine affords more tours than expected.
    const int tours = std::min((3 * round.expected_tours + 1) / 2, round.most_tours);
    const double disputed = round.is_repeated ? work.tuning.most_disputed : 0;
    const double part = is_whole ? disputed : cities / all;
    const double excerpt = (distances.matrix * part + distances.arcs) * part;
    search = std::max(search, excerpt + cities * (of_city_in_search + of_city_in_tour * tours));
    const bool saves_tours = round.islands > 0 && (is_whole || round.duration < infinity);
    if (!writes_checkpoints || !saves_tours) continue;
    const int kept = tours_saved_by_each(round.islands / round.pieces, static_cast<City>(cities));
    saved = std::max(saved, (is_whole ? of_city_in_saved_tour : of_city_in_packed_tour) * cities *
                                round.islands * std::min(tours, kept));
  }
  // Arcs are held as they were read, as they are searched, and as a message. Beside a matrix there
  // is first its text, and then perhaps a copy with the open end of a path.
  return {of_process + of_city_on_master * all + 2 * distances.matrix + 3 * distances.arcs +
              std::max(distances.reading, search + saved),
          of_process + 2 * distances.arcs + search, distances.matrix};
}

}  // namespace meguri::internal
