#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

Solution evolve_on_islands(Run& run, const IslandOptions& options, int islands,
                           const std::function<bool()>& goes_on) {
  return evolve_on_islands_from(run, run.best.tour(), options, islands, goes_on);
}

Solution evolve_on_islands_from(Run& run, Tour start, const IslandOptions& options, int islands,
                                const std::function<bool()>& goes_on) {
  run.master.distribute(run.instance, std::min(islands, run.master.ranks()));
  const IslandJob job{run.fleet, std::move(start), options, islands, run.next_seed()};
  const Deadline deadline = run.deadline();
  const IslandHooks hooks{
      .saved = run.saving.point.population,
      .on_best =
          [&](const Solution& best) {
            run.offer(best);
            return (!goes_on || goes_on()) && !deadline.poll_passed();
          },
      .wants_population =
          [&](bool is_stopping) {
            return run.saving.writes_checkpoints() && (is_stopping || run.saving.is_due());
          },
      .on_population =
          [&](SavedIslands population) {
            run.saving.point.population = std::move(population);
            if (!run.saving.point.population.tours.empty() && run.saving.is_due())
              run.saving.save();
          }};
  IslandsOutcome outcome = run.master.evolve(job, hooks, deadline);
  run.exchanges += outcome.exchanges;
  if (outcome.is_finished) run.saving.point.population = {};
  return std::move(outcome.best);
}

}  // namespace meguri::internal
