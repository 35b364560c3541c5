#include "solve/plan.hpp"

#include <algorithm>
#include <cmath>

#include "evolve/edge_census.hpp"

namespace meguri::internal {
namespace {

/// How long the next round of a paced search should take. Each round takes several times as long as
/// the one before, and the last ends when `time_left` does. So a run has good tours early, and
/// still spends most of that time on one long round.
Seconds next_round_duration(Seconds time_left, Seconds shortest, Seconds longest_round,
                            double growth) {
  const Seconds least = std::max(shortest, std::sqrt(growth) * longest_round);
  double parts = 1;  // 1 + growth + growth² + ..., for as many rounds as fit.
  while (time_left / (parts * growth + 1) >= least) parts = parts * growth + 1;
  return time_left / parts;
}

/// Assigns the slaves to pieces of at most `piece` cities. Where slaves outnumber pieces, each
/// piece gets a group of islands, one for each slave.
RoundPlan lay_out(const Workload& work, double piece, double descents, Seconds duration) {
  const Tuning& tuning = work.tuning;
  const bool is_paced = duration < infinity;
  const City largest = work.has_pieces
                           ? static_cast<City>(std::min<double>(piece, tuning.largest_piece))
                           : work.cities;
  const int needed = divide_up(work.cities, largest);
  // The census must be able to count all tours. One rank may have to hold all unpaced islands.
  const int countable = EdgeCensus::most_tours / tuning.fewest_tours;
  const int group =
      std::clamp(work.slaves / needed, 1,
                 is_paced ? countable : std::min(countable, tuning.most_unpaced_islands));
  RoundPlan plan{.duration = duration, .largest_piece = tuning.largest_piece};
  if (group == 1) {
    plan.islands = plan.pieces = work.has_pieces ? piece_count(work, largest) : 1;
  } else {
    plan.pieces = needed == 1 ? 1 : std::min(work.slaves / group, 2 * needed);
    plan.islands = std::min(work.slaves, plan.pieces * (group + 1) - 1);
  }
  const double cities = static_cast<double>(work.cities) / plan.pieces;
  const double useful = std::max(cities / tuning.cities_per_tour, tuning.tours_that_always_pay);
  const double most = std::min(
      {useful, tuning.most_cities_on_island / cities, 1.0 * EdgeCensus::most_tours / group});
  const double tours = is_paced ? descents / tuning.descents_per_tour : descents;
  plan.most_tours = static_cast<int>(within(most, tuning.fewest_tours, tuning.largest_population));
  plan.expected_tours =
      static_cast<int>(within(tours / group, is_paced ? 2 : tuning.fewest_tours, plan.most_tours));
  plan.ascent_steps =
      static_cast<int>(within(tuning.ascent_steps_per_descent * descents,
                              tuning.fewest_ascent_steps, tuning.most_ascent_steps));
  return plan;
}

double descents_in(const Workload& work, Seconds duration) {
  return duration * work.all_speeds() / (work.cities * work.descent_pace);
}

/// How long a round of the greatest effort takes. A descent from a resumed or given tour has little
/// to do, so a pace below the usual one does not count, in any run.
Seconds full_round(const Workload& work) {
  const Seconds pace = std::max(work.descent_pace, Workload().descent_pace);
  return work.most_descents * std::max(2, work.slaves) * work.cities * pace / work.all_speeds();
}

/// In less time, kicks gain more than breeding.
Seconds least_for_breeding(const Workload& work) {
  const Tuning& tuning = work.tuning;
  const double cities_on_rank =
      std::max(1.0 * work.cities / work.slaves,
               std::min<double>(work.cities, tuning.smallest_piece_of_group));
  const double effort = tuning.fewest_descents * cities_on_rank / work.mean_speed;
  return std::max(work.least_round, work.descent_pace * effort);
}

/// A shorter round would not repay the master's cutting and joining, which more ranks do not
/// shorten.
Seconds least_for_master(const Workload& work) {
  return work.descent_pace * work.tuning.descents_of_master * work.cities / work.master_speed;
}

/// The fraction of the cities that lie in the seams, if the regions were squares in a square, or
/// cubes in a cube.
double seam_part(const Workload& work, const RoundPlan& round) {
  if (work.spread == Spread::solid) {
    return std::min(0.5, work.tuning.seam_width_if_solid * 3 * (std::cbrt(round.pieces) - 1) /
                             std::cbrt(work.cities));
  }
  return std::min(
      0.5, work.tuning.seam_width * 2 * (std::sqrt(round.pieces) - 1) / std::sqrt(work.cities));
}

/// Makes this the last round, and sets aside a part of its time, if its seams are worth a round.
RoundPlan with_time_for_seams(const Workload& work, RoundPlan plan) {
  const Seconds for_seams =
      plan.duration *
      std::min(work.tuning.effort_on_seams * seam_part(work, plan), work.tuning.most_time_on_seams);
  plan.is_last = plan_seams(work, {.pieces = plan.pieces, .is_last = true}, for_seams).has_value();
  if (plan.is_last) plan.duration -= for_seams;
  return plan;
}

/// A resumed round takes all the time that is left, unless that is enough for a much longer or a
/// full one as well.
Seconds resumed_duration(const Workload& work, Seconds effort, Seconds effort_left,
                         Seconds time_left) {
  const Seconds needed = effort_left / work.all_speeds();
  const Seconds for_next = std::sqrt(work.tuning.round_growth) * effort / work.all_speeds();
  return time_left < needed + std::min(for_next, full_round(work)) ? time_left : needed;
}

}  // namespace

Opening plan_opening(const Workload& work, Seconds time_left) {
  const Tuning& tuning = work.tuning;
  if (descents_in(work, time_left) < tuning.most_descents_for_shallow)
    return Opening::curve_and_shallow;
  if (descents_in(work, time_left) < tuning.most_descents_for_kicks && pieces_to_rebuild(work) == 1)
    return Opening::curve_and_kicks;
  const double descents = descents_in(work, time_left - tuning.time_for_coarse_tour);
  const bool has_slow_master = work.master_speed < 0.5;
  // With time to rebuild every piece, improving the curve first would only keep the slaves waiting.
  // A slow master would use up that time.
  if (descents < tuning.fewest_descents_for_khat)
    return covers_box(work.spread) && has_slow_master ? Opening::bare_curve : Opening::curve;
  // On many slaves, k̂-means and its descent take as long as the master needs to cut and join.
  const double of_master = tuning.slaves_that_khat_uses * work.master_speed / work.all_speeds();
  if (descents * std::min(1.0, of_master) >= tuning.fewest_descents_for_khat_if_even)
    return Opening::khat;
  if (covers_box(work.spread)) return Opening::bare_curve;
  // Candidate edges hardly lead out of a tight cluster, so only k̂-means orders such clusters well.
  if (work.spread == Spread::tight) return Opening::khat;
  // Founders are built anew, so the first tour matters only along the borders of pieces.
  // But all ranks wait for the master's greedy tour.
  const bool is_uncut = plan_single_round(work, time_left / 2).pieces == 1;
  return is_uncut && !has_slow_master ? Opening::greedy : Opening::khat;
}

int pieces_to_rebuild(const Workload& work) { return piece_count(work, work.tuning.rebuilt_piece); }

ConstructionPlan plan_construction(const Workload& work, Seconds time_left) {
  const Tuning& tuning = work.tuning;
  const City cities = work.cities;
  const int shares = std::max({1, std::min(work.slaves, cities / tuning.fewest_cities_in_share),
                               cities / tuning.cities_per_share});
  const City clusters = std::max(tuning.coarse_clusters, tuning.clusters_per_share * shares);
  // Many slaves end their shares long before the greedy tour is done, and then wait for it.
  const double waiting = std::clamp(work.slaves / 4.0, 1.0, 8.0);
  return {clusters, shares, tuning.cities_per_share / 2,
          std::max(1, cities / clusters / tuning.samples_per_cluster),
          cities <= tuning.most_cities_for_greedy &&
              time_left > waiting * tuning.least_time_for_greedy * cities};
}

RoundPlan plan_descent(const Workload& work) {
  return {.search = Search::descent,
          .pieces = work.descends_on_pieces ? piece_count(work, work.tuning.kicking_piece) : 1};
}

/// The size of pieces and populations follows from the core-seconds for each city, whatever the
/// ranks. Only an island that could not afford a few tours makes its piece smaller.
RoundPlan plan_single_round(const Workload& work, Seconds duration) {
  const Tuning& tuning = work.tuning;
  const double descents = descents_in(work, duration);
  const double usual =
      tuning.usual_piece * (work.spread == Spread::even ? tuning.part_of_piece_if_even : 1);
  const double factor = work.spread == Spread::solid ? tuning.piece_factor_if_solid : 1;
  const double wanted = factor * within(tuning.piece_per_descent * descents, tuning.smallest_piece,
                                        std::max(usual, tuning.large_piece_per_descent * descents));
  const auto affording = [&](double on_island) {
    const double affordable = factor * duration * work.mean_speed / work.descent_pace / on_island;
    return lay_out(work, std::min(wanted, std::max(affordable, tuning.smallest_piece_of_group)),
                   descents, duration);
  };
  const RoundPlan plan = affording(tuning.fewest_descents_on_island);
  // Every island of a group repeats a part of the set-up, and few tours on each mix slowly. But the
  // first cut through a whole tour loses more than that. Seams of one piece stay whole too.
  const double others = 1.0 * plan.islands / plan.pieces - 1;
  return others <= 1 || plan.pieces == 1
             ? plan
             : affording(within(tuning.descents_in_large_group, tuning.fewest_descents_on_island,
                                tuning.fewest_descents_on_island * std::sqrt(others)));
}

RoundPlan plan_round(const Workload& work, Seconds time_left, Seconds longest_round) {
  const Tuning& tuning = work.tuning;
  const Seconds shortest = std::max(least_for_breeding(work), least_for_master(work));
  const double full_rounds = std::max(1.0, std::round(time_left / full_round(work)));
  RoundPlan plan = plan_single_round(work, next_round_duration(time_left / full_rounds, shortest,
                                                               longest_round, tuning.round_growth));
  if (!work.has_pieces) return plan;
  plan.is_repeated = plan.pieces == 1 && tuning.time_for_dispute > 0 &&
                     std::min(plan.duration, longest_round) > full_round(work) / 2;
  // With so little time for each piece, finding its candidates would take it all.
  if (descents_in(work, time_left) < tuning.fewest_descents_for_kicks) {
    return {Search::descent, time_left, plan_descent(work).pieces};
  }
  if (time_left < least_for_breeding(work))
    return {Search::kicks, time_left, plan_descent(work).pieces};
  return plan.duration < time_left || plan.pieces == 1 ? plan : with_time_for_seams(work, plan);
}

std::optional<Seconds> first_round_until_stall(const Workload& work) {
  const Tuning& tuning = work.tuning;
  if (work.cities > tuning.most_cities_until_stall || work.least_round > 0) return std::nullopt;
  // More ranks buy both less time and a larger population.
  const Seconds on_one_rank = tuning.descents_until_stall * work.cities * work.descent_pace;
  return std::max(tuning.shortest_round_until_stall, on_one_rank / std::sqrt(work.slaves));
}

std::optional<RoundPlan> plan_seams(const Workload& work, const RoundPlan& round,
                                    Seconds time_left) {
  if (!round.is_last) return std::nullopt;
  Workload seams = work;
  const double part = seam_part(work, round);
  seams.cities = static_cast<City>(part * work.cities);
  if (seams.cities < work.tuning.smallest_useful_piece ||
      time_left < std::max(least_for_breeding(seams), least_for_master(work)))
    return std::nullopt;
  RoundPlan plan = plan_single_round(seams, time_left);
  plan.seam_part = part;
  return plan;
}

RoundPlan plan_dispute(const Workload& work, City cities, Seconds duration) {
  Workload dispute = work;
  dispute.cities = cities;
  RoundPlan plan = lay_out(dispute, cities, descents_in(dispute, duration), duration);
  plan.seam_part = 1.0 * cities / work.cities;
  return plan;
}

RoundPlan plan_unpaced_round(const Workload& work, std::int64_t round) {
  const Tuning& tuning = work.tuning;
  const double tours = tuning.tours_added_each_round * static_cast<double>(round);
  const double balanced = work.cities / (tuning.unpaced_pieces_per_slave * work.slaves);
  const bool is_whole =
      work.cities <= tuning.piece_per_descent * tours && work.cities <= tuning.largest_piece;
  const double piece = is_whole ? work.cities
                                : std::max(std::min(tuning.piece_per_descent * tours, balanced),
                                           tuning.smallest_piece);
  RoundPlan plan = lay_out(work, piece, tours, infinity);
  plan.most_tours = plan.expected_tours;
  plan.attempts = tuning.attempts_added_each_round * work.cities * static_cast<double>(round);
  return plan;
}

RoundPlan plan_resumed_round(const Workload& work, const ResumePoint& saved, Seconds time_left) {
  const Tuning& tuning = work.tuning;
  if (time_left == infinity)
    return lay_out(work, work.cities, tuning.tours_added_each_round, infinity);
  constexpr double part_after_cooling = 0.2;  // A resumed population gets that anew.
  const Seconds effort = saved.effort_of_population > 0
                             ? saved.effort_of_population
                             : count(saved.population.tours) * tuning.descents_per_tour *
                                   work.cities * work.descent_pace;
  const Seconds effort_left = effort * std::max(part_after_cooling, 1 - saved.population.time_used);
  const Seconds duration = resumed_duration(work, effort, effort_left, time_left);
  return lay_out(work, work.cities, descents_in(work, duration), duration);
}

RoundPlan plan_resumed_pieces(const Workload& work, const SavedRound& saved, Seconds time_left) {
  const Seconds duration = resumed_duration(work, saved.effort, saved.effort_left, time_left);
  RoundPlan plan{
      .duration = duration,
      .pieces = count(saved.pieces),
      .islands = std::min(work.slaves, EdgeCensus::most_tours / work.tuning.fewest_tours),
      .most_tours = saved.most_tours,
      .ascent_steps = saved.ascent_steps,
      .resumes_pieces = true};
  if (duration < time_left || saved.sizes_of_regions.empty()) return plan;
  // The seams get what they would have got after an unbroken round.
  const Seconds unbroken = saved.effort / work.all_speeds();
  const RoundPlan shortened =
      with_time_for_seams(work, {.duration = unbroken, .pieces = plan.pieces});
  plan.duration -= std::min(unbroken - shortened.duration, time_left / 2);
  plan.is_last = shortened.is_last;
  return plan;
}

int annealing_islands(const Workload& work) {
  return work.cities <= work.tuning.most_cities_to_anneal_on_all ? work.slaves : 1;
}

int piece_count(const Workload& work, City largest_piece) {
  const int needed = divide_up(work.cities, largest_piece);
  const int for_all_slaves = divide_up(needed, work.slaves) * work.slaves;
  return std::max(needed,
                  std::min(for_all_slaves, work.cities / work.tuning.smallest_useful_piece));
}

/// A small instance climbs cheaply, and its bound may meet the tour, so it gets more rounds and a
/// finer tolerance. Beside a search, time is dearer.
BoundPlan plan_bound(const Workload& work, std::optional<double> gap) {
  const Tuning& tuning = work.tuning;
  const double tolerance =
      std::min(tuning.bound_tolerance_per_city * work.cities, tuning.largest_bound_tolerance) *
      (gap ? tuning.bound_coarsening_beside_search : 1);
  const double of_gap = tuning.negligible_part_of_gap * (gap.value_or(0) / 100);
  int rounds = tuning.fewest_bound_rounds;
  for (const int smaller : {1, 10, 100})
    rounds += work.cities <= tuning.most_cities_for_longer_bound / smaller ? 1 : 0;
  return {.rounds = rounds, .tolerance = std::max(tolerance, of_gap)};
}

}  // namespace meguri::internal
