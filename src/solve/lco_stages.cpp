#include "salesmen/lco.hpp"
#include "solve/island_round.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {

/// A round is a step.
void run_lco(Run& run, const Parameters& parameters) {
  const LcoOptions options{parameters.real("radius"), parameters.real("exchange"),
                           parameters.real("inversion"), parameters.real("smoothing")};
  Random random(run.next_seed());
  if (!run.has_tour()) {
    run.offer(assessed(run.instance(), run.fleet(),
                       dealt_evenly(random_tour(run.instance(), random), run.fleet())));
  }
  RouteArray routes(run.instance(), run.fleet(), run.best().tour);
  const Deadline deadline = run.deadline();
  for (int idle = 0; idle < parameters.whole("patience") && run.begin_short_round(); ++idle) {
    if (!lco_step(routes, options, random, deadline)) continue;
    idle = -1;
    run.offer(routes.solution());
    if (run.is_save_due()) run.save(run.best());
  }
}

/// A round is a generation.
void run_exx_ga(Run& run, const Parameters& parameters) {
  const ExxOptions options{parameters.whole("individuals"), parameters.real("mutation"),
                           parameters.whole("patience")};
  const auto next_round = [&] { return run.begin_short_round(); };
  if (next_round()) evolve_on_islands(run, options, 1, next_round);
}

}  // namespace meguri::internal
