#include "solve/tuning.hpp"

#include <string>

#include "solve/parameters.hpp"

namespace meguri::internal {

double TuningEntry::value_in(const Tuning& tuning) const {
  return std::visit([&](auto field) { return static_cast<double>(tuning.*field); }, member);
}

void Tuning::set(std::string_view name, std::string_view value) {
  std::vector<std::string> names;
  for (const TuningSection& section : tuning_sections()) {
    for (const TuningEntry& entry : section.entries) {
      names.emplace_back(entry.name);
      if (entry.name != name) continue;
      const auto* whole = std::get_if<int Tuning::*>(&entry.member);
      const double number =
          parse_parameter(tuning_prefix, name, {entry.least, entry.most, whole != nullptr}, value);
      if (whole != nullptr) {
        this->** whole = static_cast<int>(number);
      } else {
        this->*std::get<double Tuning::*>(entry.member) = number;
      }
      return;
    }
  }
  refuse_parameter(tuning_prefix, name, names);
}

// ENTRY(name, least, most, meaning)
#define ENTRY(name, ...) \
  TuningEntry { #name, &Tuning::name, __VA_ARGS__ }

std::span<const TuningSection> tuning_sections() {
  static const std::vector<TuningSection> sections{
      {"The first tour",
       "fitted on TSPLIB's large instances and on up to ten million generated cities, on two "
       "ranks. The 100 clusters are the paper's.",
       {ENTRY(coarse_clusters, 4, 1e5, "fewest clusters that the master builds"),
        ENTRY(cities_per_share, 100, 1e7, "most cities in a share"),
        ENTRY(fewest_cities_in_share, 50, 1e7, "fewest cities in a share"),
        ENTRY(clusters_per_share, 1, 100, "fewest clusters for each share"),
        ENTRY(samples_per_cluster, 10, 1e6, "cities that the master looks at for each cluster"),
        // Where cities lie in long rows, a greedy tour beats k̂-means in ways that pieces cannot
        // repair. One rank builds it alone, so it is tried only where that costs little.
        ENTRY(most_cities_for_greedy, 0, 2e8, "most cities for which greedy is tried too"),
        ENTRY(least_time_for_greedy, 0, 1, "seconds for each city that trying greedy needs")}},

      // k̂-means takes about two descents, and its coarse tour some milliseconds at any size. On
      // evenly spread cities a greedy start is as good, so a short run saves that time. On
      // clustered cities k̂-means is far better, and is skipped only if it could hardly end.
      {"Short runs",
       "fitted on 100 and 1,000 uniform cities in 1 to 50 ms on one core, and on a million uniform "
       "and up to 316,000 clustered cities in 2 to 10 s on two ranks.",
       {ENTRY(time_for_coarse_tour, 0, 1e3, "seconds that the coarse tour takes at any size"),
        ENTRY(most_descents_for_shallow, 0, 1e9, "below this effort, the descent is shallow"),
        ENTRY(most_descents_for_kicks, 0, 1e9, "below this effort, a single piece is only kicked"),
        ENTRY(fewest_descents_for_khat, 0, 1e9, "below this effort, a curve replaces khat"),
        ENTRY(fewest_descents_for_khat_if_even, 0, 1e9, "the same for evenly spread cities"),
        ENTRY(rebuilt_piece, 100, 1e7,
              "most cities in a piece of the curve that greedy rebuilds")}},

      {"Rounds",
       "fitted on eight TSPLIB instances of 2,392 to 85,900 cities and a million uniform ones, in "
       "2 to 60 s on two ranks, and on 16 and 64 simulated ranks.",
       {ENTRY(round_growth, 1.5, 1e3, "how many times longer each round is than the last"),
        ENTRY(descents_per_tour, 0.1, 1e3, "effort to found one tour and breed it to the end"),
        ENTRY(fewest_descents, 0.1, 1e6, "below this effort, kicks replace breeding"),
        ENTRY(fewest_descents_for_kicks, 0, 1e6, "below this effort, a descent replaces kicks"),
        ENTRY(fewest_descents_on_island, 0.1, 1e6,
              "effort that an island must afford on its piece"),
        ENTRY(descents_of_master, 0, 1e3, "the master's effort to cut and join in a round"),
        ENTRY(ascent_steps_per_descent, 0, 1e3, "steps of the candidates' ascent, by effort"),
        ENTRY(fewest_ascent_steps, 1, 1e4, "fewest steps of that ascent"),
        ENTRY(most_ascent_steps, 1, 1e4, "most steps of that ascent")}},

      // Large pieces have fewer borders, but only a population that breeds for long can use them.
      // So pieces grow with the effort, quickly up to the usual size and slowly beyond it.
      {"Pieces and seams",
       "fitted with the rounds.",
       {ENTRY(kicking_piece, 100, 1e7, "most cities in a piece for a descent or kicks"),
        ENTRY(smallest_useful_piece, 100, 1e7, "fewest cities in a piece cut only to busy a rank"),
        ENTRY(piece_per_descent, 1, 1e7, "cities in a piece for breeding, by effort"),
        ENTRY(usual_piece, 100, 1e7, "the size beyond which pieces grow slowly"),
        ENTRY(large_piece_per_descent, 0, 1e7, "cities in such a larger piece, by effort"),
        ENTRY(smallest_piece, 100, 1e7, "fewest cities in a piece for breeding"),
        ENTRY(smallest_piece_of_group, 100, 1e7, "the same, where islands have little time"),
        ENTRY(largest_piece, 100, 1e6, "most cities that one population works on"),
        ENTRY(seam_width, 0, 1e3, "cities across the band along the pieces' borders"),
        ENTRY(effort_on_seams, 0, 10, "effort for each city of the seams, against their round's"),
        ENTRY(most_time_on_seams, 0, 0.9, "most of the last round's time that its seams get")}},

      {"Populations",
       "fitted with the rounds. The limit on cities is not fitted: it holds an island to 700 MB.",
       {ENTRY(fewest_tours, 4, 1e3, "fewest tours on an island"),
        ENTRY(largest_population, 4, 1e4, "most tours on an island"),
        ENTRY(cities_per_tour, 0.1, 1e6, "cities that each tour needs, to differ from the others"),
        ENTRY(tours_that_always_pay, 4, 1e4, "tours that are allowed however few the cities"),
        ENTRY(most_cities_on_island, 1e3, 1e10, "most cities in all of an island's tours")}},

      {"Runs without a limit, and runs in rounds",
       "the first four are fitted on small instances, to end soon. The others are chosen, not "
       "fitted.",
       {ENTRY(most_cities_until_stall, 0, 2e8,
              "most cities that get short rounds until they stall"),
        ENTRY(descents_until_stall, 1, 1e6, "effort of the first such round"),
        ENTRY(shortest_round_until_stall, 1e-4, 1e3, "fewest seconds of that round"),
        ENTRY(idle_rounds, 1, 1e6, "rounds without a gain that end it, or routes at their bound"),
        ENTRY(tours_added_each_round, 1, 1e3, "tours that each counted round adds"),
        // Unpaced pieces take unequal times, so ranks need many to finish together.
        ENTRY(unpaced_pieces_per_slave, 1, 1e3, "pieces for each slave in a counted round"),
        ENTRY(most_unpaced_islands, 1, 4096, "most islands on a piece in a counted round")}},

      {"Directed costs",
       "fitted on TSPLIB's 19 asymmetric instances, and on generated streets, random costs and "
       "set-up times of 1,000 and 5,000 cities, in 1 to 10 s on two ranks.",
       {ENTRY(most_ties_without_kicks, 0, 1, "part of a tour's arcs that may tie without kicks"),
        ENTRY(breeding_part_if_tied, 0.01, 1, "part of a round that still goes to breeding then")}},

      {"Several salesmen",
       "fitted on He and Hao's 32 min-max cases in 10 and 60 s and on 100,000 uniform cities, on "
       "two ranks. Those for one tour are fitted on generated directed and sparse costs.",
       {ENTRY(time_for_split_tour, 0.001, 0.9, "part of the time for the tour that is split"),
        ENTRY(least_time_for_split_tour, 0, 1, "fewest seconds for each city of that tour"),
        ENTRY(most_time_for_split_tour, 0.001, 0.9, "most of the time that those seconds may take"),
        ENTRY(time_for_start, 0.001, 0.9, "part of the time for trying each start"),
        ENTRY(attempts_for_start, 1, 1e4, "attempts for each city of a start, in counted rounds"),
        ENTRY(attempts_added_each_round, 1, 1e6,
              "attempts for each city that a counted round adds"),
        ENTRY(most_attempts_per_pair, 0.1, 1e4, "most attempts of an anneal for a pair of cities"),
        ENTRY(most_cities_for_short_anneals, 0, 2e8, "most cities that begin with short anneals"),
        ENTRY(rounds_to_full_anneal, 1, 1e3, "rounds until those have their full length"),
        ENTRY(shortest_anneal, 1e-6, 1, "fewest seconds of a round for each city"),
        // On a large instance the best of many islands is hardly better than any.
        ENTRY(most_cities_to_anneal_on_all, 0, 2e8, "above this, only the master anneals"),
        // Long routes gain more from the polish than from annealing.
        ENTRY(route_for_full_polish, 1, 1e9, "a route's cities over this is the polish's part"),
        ENTRY(least_time_for_polish, 0.001, 0.7, "least part of a round for the polish"),
        ENTRY(most_time_for_polish, 0.001, 0.7, "most of a round for the polish"),
        ENTRY(time_for_balancing, 0.001, 0.25, "part of a round for balancing after the polish"),
        ENTRY(anneal_per_balancing, 1, 1e3, "attempts of the round for each of that balancing"),
        ENTRY(heat_for_balancing, 0.01, 1, "its part of the cooling, from the cold end"),
        ENTRY(time_for_one_tour, 0.01, 0.99,
              "part of a round for searching all routes as one tour"),
        ENTRY(time_for_one_tour_if_total, 0.01, 0.99, "the same when the objective is the total"),
        ENTRY(heat_after_one_tour, 0.01, 1, "part of the cooling that follows that search"),
        ENTRY(near_route_bound, 1, 10, "ratio to the farthest round trip that counts as near it"),
        ENTRY(time_near_route_bound, 0.01, 1,
              "part of its time for a round that aims at that trip"),
        ENTRY(attempts_at_route_bound, 1, 1e6, "attempts for each city in such a round"),
        ENTRY(least_gain_at_route_bound, 0, 1, "gain of the total that counts, once it is met")}},

      {"The lower bound",
       "the tolerances are fitted on 14 TSPLIB instances whose exact Held-Karp bounds are known. "
       "The part of the time is chosen, not fitted.",
       {ENTRY(time_for_bound, 0.01, 0.99, "most of a run's time that its bound takes"),
        ENTRY(bound_tolerance_per_city, 1e-12, 1, "gain for each city below which the ascent ends"),
        ENTRY(largest_bound_tolerance, 1e-9, 1, "the most that this tolerance comes to")}}};
  return sections;
}

#undef ENTRY

}  // namespace meguri::internal
