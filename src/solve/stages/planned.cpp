// The stages that the plan sizes: the default method, and its two searches by themselves.

#include "construct/first_tours.hpp"
#include "solve/rounds/rounds.hpp"
#include "solve/solve.hpp"
#include "solve/stage.hpp"

namespace meguri::internal {
namespace {

/// Returns whether the instance is so small that it now has its optimal tour.
bool solve_if_tiny(Run& run) {
  if (!is_solved_exactly(run.instance.size(), run.fleet.salesmen)) return false;
  run.offer(exact_tour(run.instance));
  return true;
}

Workload workload_of(const Run& run) {
  Workload work = run.kind->workload(run.instance.size(), run.settings.slaves, run.tuning);
  run.measure(work);
  return work;
}

/// Makes sure that the run has a tour to go on from. Returns false if that tour is already optimal.
/// A tour from the user or an earlier stage first gets a descent on very large pieces, since a
/// piece cannot remove a long edge that leaves it.
bool take_over_tour(Run& run, const Workload& work) {
  constexpr City very_large_piece = 200'000;
  const bool is_cut = run.best.exists() && work.has_pieces && work.descends_on_pieces &&
                      work.cities >= smallest_searchable_piece;
  if (!is_cut && solve_if_tiny(run)) return false;
  if (run.saving.is_resuming()) return true;
  if (is_cut) {
    improve_pieces(run, {LkOptions{}, divide_up(work.cities, very_large_piece)});
  } else {
    run.kind->build(run);
  }
  return true;
}

void run_auto(Run& run, const Parameters& /*parameters*/) {
  Workload work = workload_of(run);
  if (!solve_if_tiny(run) && run.kind->open(run, work)) run_rounds(run, work);
}

void run_lk(Run& run, const Parameters& parameters) {
  const Workload work = run.kind->workload(run.instance.size(), run.settings.slaves, run.tuning);
  if (!take_over_tour(run, work)) return;
  run.set_activity("lk");
  const LkOptions options{parameters.whole("candidates"), parameters.whole("depth"),
                          parameters.real("kicks")};
  const int pieces = piece_count(work, parameters.whole("piece"));
  while (run.begin_round()) {
    improve_pieces(run, {.search = options,
                         .pieces = pieces,
                         .duration = run.stop.is_paced() ? run.stop.time_left() : infinity,
                         .largest_piece = parameters.whole("piece")});
  }
}

void run_eax(Run& run, const Parameters& parameters) {
  Workload work = workload_of(run);
  if (parameters.given("population"))
    work.tuning.largest_population = parameters.whole("population");
  if (parameters.given("piece")) work.tuning.largest_piece = parameters.whole("piece");
  if (take_over_tour(run, work) && !run.stop.reason() && run.kind->descend(run, work))
    run_rounds(run, work);
}

}  // namespace

std::vector<Stage> planned_stages() {
  return {
      {.name = "auto",
       .summary = "The default: k-hat-means with local search, Lin-Kernighan, then eax.",
       .source = "khat, lk and eax below",
       .run = run_auto,
       .serves_salesmen = true,
       .keeps_direction = true,
       .default_time = usual_time},
      {.name = "lk",
       .summary = "Improves a tour by chained Lin-Kernighan with Or-opt moves, on pieces.",
       .source = "Lin and Kernighan, \"An Effective Heuristic Algorithm for the Traveling-Salesman "
                 "Problem\"",
       .run = run_lk,
       .parameters = {{"candidates", "8", {2, 32, true}, "neighbours that a city may be joined to"},
                      {"depth", "10", {1, 32, true}, "steps in one move"},
                      {"kicks", "0.25", {0, 1e6}, "kicks for each city in a round"},
                      {"piece", "10000", {100, 1e6, true}, "most cities in a piece"}},
       .default_time = usual_time},
      {.name = "eax",
       .summary =
           "Evolves one population after another by edge assembly crossover, on islands or pieces.",
       .source = "Nagata and Kobayashi, \"A Powerful Genetic Algorithm Using Edge Assembly "
                 "Crossover for the Traveling Salesman Problem\"",
       .run = run_eax,
       .parameters =
           {{"population", "2000", {4, 10'000, true}, "most tours on an island"},
            {"piece", "250000", {100, 1e6, true}, "most cities that one population works on"}},
       .keeps_direction = true,
       .default_time = usual_time}};
}

}  // namespace meguri::internal
