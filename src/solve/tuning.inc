// The numbers of the plan. tuning.hpp makes a member of each, and tuning.cpp a row of a table.
//
//   SECTION(subject, on what its numbers were fitted)
//   NUMBER(type, name, default, least, most, meaning)
//
// Effort is counted in descents: one is the time that a Lin-Kernighan descent takes on one core.

SECTION("The first tour",
        "fitted on TSPLIB's large instances and on up to ten million generated cities, on two "
        "ranks. The 100 clusters are the paper's.")
NUMBER(City, coarse_clusters, 100, 4, 1e5, "fewest clusters that the master builds")
NUMBER(City, cities_per_share, 20'000, 100, 1e7, "most cities in a share")
NUMBER(City, fewest_cities_in_share, 500, 50, 1e7, "fewest cities in a share")
NUMBER(City, clusters_per_share, 4, 1, 100, "fewest clusters for each share")
NUMBER(City, samples_per_cluster, 200, 10, 1e6, "cities that the master looks at for each cluster")
// Where cities lie in long rows, a greedy tour beats k̂-means in ways that pieces cannot
// repair. One rank builds it alone, so it is tried only where that costs little.
NUMBER(City, most_cities_for_greedy, 250'000, 0, 2e8, "most cities for which greedy is tried too")
NUMBER(Seconds, least_time_for_greedy, 8e-6, 0, 1,
       "seconds for each city that trying greedy needs, on a few slaves")

// k̂-means takes about two descents, and its coarse tour some milliseconds at any size. On
// evenly spread cities a greedy start is as good, so a short run saves that time. On
// clustered cities k̂-means is far better, and is skipped only if it could hardly end.
SECTION("Short runs",
        "fitted on 100 and 1,000 uniform cities in 1 to 50 ms on one core, and on a million "
        "uniform and up to 316,000 clustered cities in 2 to 10 s on two ranks.")
NUMBER(Seconds, time_for_coarse_tour, 0.01, 0, 1e3,
       "seconds that the coarse tour takes at any size")
NUMBER(double, most_descents_for_shallow, 1.2, 0, 1e9, "below this effort, the descent is shallow")
NUMBER(double, most_descents_for_kicks, 6, 0, 1e9,
       "below this effort, a single piece is only kicked")
NUMBER(double, fewest_descents_for_khat, 2, 0, 1e9, "below this effort, a curve replaces khat")
NUMBER(double, fewest_descents_for_khat_if_even, 80, 0, 1e9,
       "the same for cities without gaps; for one piece, greedy replaces khat")
NUMBER(double, slaves_that_khat_uses, 16, 1, 1e6, "most slaves that count towards that effort")
NUMBER(City, rebuilt_piece, 20'000, 100, 1e7,
       "most cities in a piece of the curve that greedy rebuilds")

SECTION("Rounds",
        "fitted on eight TSPLIB instances of 2,392 to 85,900 cities and a million uniform ones, "
        "in 2 to 60 s on two ranks, and on 16 and 64 simulated ranks.")
NUMBER(double, round_growth, 8, 1.5, 1e3, "how many times longer a round is than the last, if small")
// A large instance gains little from early rounds, while a small one may find its optimum in any.
NUMBER(double, more_growth_if_large, 2, 1, 100, "a factor on that for large symmetric instances")
NUMBER(City, fewest_cities_for_more_growth, 5000, 0, 2e8, "fewest cities of such an instance")
// Populations of some hundred tours each miss other things, so several beat one of thousands.
NUMBER(double, most_descents_if_large, 750, 1, 1e9,
       "effort of each slave at which the rounds of such an instance stop growing")
NUMBER(double, time_for_dispute, 0.25, 0, 0.9,
       "part of a repeated round for the dispute: the cities at which rivals differ")
NUMBER(int, most_rivals, 6, 1, 1e3, "how many of the latest rivals are compared for that")
NUMBER(double, most_disputed, 0.5, 0, 1, "the largest part of the cities that a dispute may have")
NUMBER(double, descents_per_tour, 2.7, 0.1, 1e3,
       "effort to found one tour and breed it to the end")
NUMBER(double, fewest_descents, 3, 0.1, 1e6, "below this effort, kicks replace breeding")
NUMBER(double, fewest_descents_for_kicks, 1, 0, 1e6,
       "below this effort, a descent replaces kicks")
NUMBER(double, fewest_descents_on_island, 10, 0.1, 1e6,
       "effort that an island must afford on its piece")
NUMBER(double, descents_in_large_group, 30, 0.1, 1e6, "the same, where many share a cut piece")
NUMBER(double, descents_of_master, 0.07, 0, 1e3,
       "least effort of the master in a round, to repay its cutting and joining")
NUMBER(double, ascent_steps_per_descent, 1.5, 0, 1e3, "steps of the candidates' ascent, by effort")
NUMBER(int, fewest_ascent_steps, 20, 1, 1e4, "fewest steps of that ascent")
NUMBER(int, most_ascent_steps, 200, 1, 1e4, "most steps of that ascent")

// Large pieces have fewer borders, but only a population that breeds for long can use them.
// So pieces grow with the effort, quickly up to the usual size and slowly beyond it.
SECTION("Pieces and seams", "fitted with the rounds.")
NUMBER(City, kicking_piece, 5000, 100, 1e7, "most cities in a piece for a descent or kicks")
NUMBER(City, smallest_useful_piece, 1000, 100, 1e7,
       "fewest cities in a piece cut only to busy a rank")
NUMBER(double, piece_per_descent, 6000, 1, 1e7, "cities in a piece for breeding, by effort")
NUMBER(double, usual_piece, 100'000, 100, 1e7, "the size beyond which pieces grow slowly")
// Among evenly spread cities a border costs little, since no long edge has to move across it.
NUMBER(double, part_of_piece_if_even, 0.36, 0.01, 1,
       "the part of that size for evenly spread cities")
// In space most cities of a piece are near its border.
NUMBER(double, piece_factor_if_solid, 3, 0.01, 1e3, "how much larger pieces are in three dimensions")
NUMBER(double, large_piece_per_descent, 150, 0, 1e7, "cities in such a larger piece, by effort")
NUMBER(double, smallest_piece, 10'000, 100, 1e7, "fewest cities in a piece for breeding")
NUMBER(double, smallest_piece_of_group, 5000, 100, 1e7, "the same, where islands have little time")
NUMBER(City, largest_piece, 250'000, 100, 1e6, "most cities that one population works on")
NUMBER(double, seam_width, 24, 0, 1e3, "cities across the band along the pieces' borders")
NUMBER(double, seam_width_if_solid, 10, 0, 1e3, "the same in three dimensions")
NUMBER(double, effort_on_seams, 0.6, 0, 10,
       "effort for each city of the seams, against their round's")
NUMBER(double, most_time_on_seams, 0.15, 0, 0.9,
       "most of the last round's time that its seams get")

SECTION("Populations",
        "fitted with the rounds. The limit on cities is not fitted: it holds an island to 700 MB.")
NUMBER(int, fewest_tours, 4, 4, 1e3, "fewest tours on an island")
NUMBER(int, largest_population, 2000, 4, 1e4, "most tours on an island")
NUMBER(double, cities_per_tour, 6, 0.1, 1e6,
       "cities that each tour needs, to differ from the others")
NUMBER(double, tours_that_always_pay, 30, 4, 1e4, "tours that are allowed however few the cities")
NUMBER(double, most_cities_on_island, 40e6, 1e3, 1e10, "most cities in all of an island's tours")

SECTION("Runs without a limit, and runs in rounds",
        "the first four are fitted on small instances, to end soon. The others are chosen, not "
        "fitted.")
NUMBER(City, most_cities_until_stall, 3000, 0, 2e8,
       "most cities that get short rounds until they stall")
NUMBER(double, descents_until_stall, 50, 1, 1e6, "effort of the first such round")
NUMBER(Seconds, shortest_round_until_stall, 0.004, 1e-4, 1e3, "fewest seconds of that round")
NUMBER(int, idle_rounds, 3, 1, 1e6, "rounds without a gain that end it, or routes at their bound")
NUMBER(int, tours_added_each_round, 16, 1, 1e3, "tours that each counted round adds")
// Unpaced pieces take unequal times, so ranks need many to finish together.
NUMBER(double, unpaced_pieces_per_slave, 16, 1, 1e3, "pieces for each slave in a counted round")
NUMBER(int, most_unpaced_islands, 1024, 1, 4096, "most islands on a piece in a counted round")

SECTION("Directed costs",
        "fitted on TSPLIB's 19 asymmetric instances, and on generated streets, random costs and "
        "set-up times of 1,000 and 5,000 cities, in 1 to 10 s on two ranks.")
NUMBER(City, fewest_directed_cities_to_cut, 2000, 100, 2e8, "fewest cities that are cut into pieces")
NUMBER(double, part_of_piece_if_directed, 0.25, 0.01, 1, "size of a piece, against a symmetric one")
NUMBER(double, part_of_usual_piece_if_directed, 0.45, 0.01, 1,
       "a further factor on usual_piece and piece_per_descent")
NUMBER(City, most_cities_for_several_surveys, 500, 0, 2e8,
       "most cities whose rounds differ in their candidates")
NUMBER(double, most_ties_without_kicks, 0.5, 0, 1,
       "part of a tour's arcs that may tie without kicks")
NUMBER(double, breeding_part_if_tied, 0.3, 0.01, 1,
       "part of a round that still goes to breeding then")

SECTION("Blocks of like cities",
        "chosen on generated matrices with shared addresses and with families of jobs.")
NUMBER(double, time_for_blocks, 0.7, 0.01, 0.99, "most of the time that the order of blocks gets")
NUMBER(double, most_within_blocks, 0.15, 1e-6, 1,
       "part of a tour within blocks at which they get least")

SECTION("Several salesmen",
        "fitted on He and Hao's 32 min-max cases in 10 and 60 s and on 100,000 uniform cities, on "
        "two ranks. Those for one tour are fitted on generated directed and sparse costs.")
NUMBER(double, time_for_split_tour, 0.04, 0.001, 0.9,
       "part of the time for the tour that is split")
NUMBER(Seconds, least_time_for_split_tour, 10e-6, 0, 1,
       "fewest seconds for each city of that tour")
NUMBER(double, most_time_for_split_tour, 0.5, 0.001, 0.9,
       "most of the time that those seconds may take")
NUMBER(double, time_for_start, 0.07, 0.001, 0.9, "part of the time for trying each start")
NUMBER(double, attempts_for_start, 30, 1, 1e4,
       "attempts for each city of a start, in counted rounds")
NUMBER(double, attempts_added_each_round, 200, 1, 1e6,
       "attempts for each city that a counted round adds")
NUMBER(double, most_attempts_per_pair, 20, 0.1, 1e4,
       "most attempts of an anneal for a pair of cities")
NUMBER(City, most_cities_for_short_anneals, 30, 0, 2e8,
       "most cities that begin with short anneals")
NUMBER(double, rounds_to_full_anneal, 12, 1, 1e3, "rounds until those have their full length")
NUMBER(Seconds, shortest_anneal, 2e-3, 1e-6, 1, "fewest seconds of a round for each city")
// On a large instance the best of many islands is hardly better than any.
NUMBER(City, most_cities_to_anneal_on_all, 200'000, 0, 2e8, "above this, only the master anneals")
// Long routes gain more from the polish than from annealing.
NUMBER(double, route_for_full_polish, 10'000, 1, 1e9,
       "a route's cities over this is the polish's part")
NUMBER(double, least_time_for_polish, 0.05, 0.001, 0.7, "least part of a round for the polish")
NUMBER(double, most_time_for_polish, 0.4, 0.001, 0.7, "most of a round for the polish")
NUMBER(double, time_for_balancing, 0.08, 0.001, 0.25,
       "part of a round for balancing after the polish")
NUMBER(double, anneal_per_balancing, 10, 1, 1e3,
       "attempts of the round for each of that balancing")
NUMBER(double, heat_for_balancing, 0.2, 0.01, 1, "its part of the cooling, from the cold end")
NUMBER(double, time_for_one_tour, 0.4, 0.01, 0.99,
       "part of a round for searching all routes as one tour")
NUMBER(double, time_for_one_tour_if_total, 0.8, 0.01, 0.99,
       "the same when the objective is the total")
NUMBER(double, heat_after_one_tour, 0.3, 0.01, 1, "part of the cooling that follows that search")
NUMBER(double, near_route_bound, 1.005, 1, 10,
       "ratio to the farthest round trip that counts as near it")
NUMBER(double, time_near_route_bound, 1.0 / 3, 0.01, 1,
       "part of its time for a round that aims at that trip")
NUMBER(double, attempts_at_route_bound, 1000, 1, 1e6, "attempts for each city in such a round")
NUMBER(double, least_gain_at_route_bound, 1e-3, 0, 1,
       "gain of the total that counts, once it is met")

SECTION("The lower bound of solve",
        "the tolerances are fitted on 14 TSPLIB instances whose exact Held-Karp bounds are known. "
        "The rest are chosen, not fitted.")
NUMBER(double, time_for_bound, 0.2, 0.01, 0.99, "most of a run's time that its bound takes")
NUMBER(double, bound_tolerance_per_city, 1e-9, 1e-12, 1,
       "gain for each city below which the ascent ends")
NUMBER(double, largest_bound_tolerance, 5e-6, 1e-9, 1, "the most that this tolerance comes to")
NUMBER(double, bound_coarsening_beside_search, 10, 1, 1e4, "a factor on it beside a search")
NUMBER(double, negligible_part_of_gap, 0.05, 0, 1, "least tolerance, as a part of the wanted gap")
NUMBER(int, fewest_bound_rounds, 2, 1, 10, "fewest rounds of the bound, if rounds are counted")
NUMBER(City, most_cities_for_longer_bound, 20'000, 0, 2e8,
       "up to this size one round more; two up to a tenth, three up to a hundredth")
