// The papers' stages for several salesmen.

#include "salesmen/lco.hpp"
#include "solve/rounds/rounds.hpp"
#include "solve/stages/papers.hpp"

namespace meguri::internal {
namespace {

/// Each of the paper's steps counts as a round.
void run_lco(Run& run, const Parameters& parameters) {
  const LcoOptions options{parameters.real("radius"), parameters.real("exchange"),
                           parameters.real("inversion"), parameters.real("smoothing")};
  Random random(run.next_seed());
  if (!run.best.exists()) {
    run.offer(with_objective(run.instance, run.fleet,
                             split_evenly(random_tour(run.instance, random), run.fleet)));
  }
  RouteArray routes(run.instance, run.fleet, run.best.tour());
  const Deadline deadline = run.deadline();
  const int patience = parameters.whole("patience");
  for (int idle = 0; idle < patience && run.begin_short_round(); ++idle) {
    if (!lco_step(routes, options, random, deadline)) continue;
    idle = -1;
    run.offer(routes.solution());
    if (run.saving.is_due()) run.saving.save();
  }
}

/// Each generation counts as a round.
void run_exx_ga(Run& run, const Parameters& parameters) {
  const ExxOptions options{parameters.whole("individuals"), parameters.real("mutation"),
                           parameters.whole("patience")};
  const auto next_round = [&] { return run.begin_short_round(); };
  if (next_round()) evolve_on_islands(run, options, 1, next_round);
}

}  // namespace

std::vector<Stage> salesmen_stages() {
  return {
      {.name = "lco",
       .summary = "Local Clustering Organization: three moves in the window around a random city.",
       .source = lco_paper,
       .run = run_lco,
       .parameters =
           {{"radius", "0.4", {0, 0.5}, "the widest window's radius, as a part of the cities"},
            {"exchange", "0.4", {0, 1}, "odds of swapping cities with the centre"},
            {"inversion", "0.4", {0, 1}, "odds of reversing stretches from the centre"},
            {"smoothing", "0.2", {0, 1}, "odds of trying both on all pairs in the window"},
            {"patience", "200", {1, 1e9, true}, "steps without a gain before it ends"}},
       .serves_salesmen = true,
       .default_time = paper_time},
      {.name = "exx-ga",
       .summary = "A genetic algorithm with edge exchange crossover, the baseline of lco.",
       .source = lco_paper,
       .run = run_exx_ga,
       .parameters =
           {{"individuals", "30", {4, 10'000, true}, "tours in the population"},
            {"mutation", "0.3", {0, 1}, "chance of a random 2-opt move"},
            {"patience", "200", {1, 1e9, true}, "generations without a gain before it ends"}},
       .serves_salesmen = true,
       .default_time = paper_time}};
}

}  // namespace meguri::internal
