#include "solve/island_round.hpp"

#include <utility>

namespace meguri::internal {

Solution evolve_on_islands(Run& run, const IslandOptions& options, int islands,
                           const std::function<bool()>& goes_on) {
  const IslandJob job{run.instance(), run.fleet(), run.best().tour,
                      options,        islands,     run.next_seed()};
  const Deadline deadline = run.deadline();
  Solution last;
  const IslandLead lead{
      .heirs = run.population(),
      .on_best =
          [&](const Solution& best) {
            run.offer(last = best);
            return (!goes_on || goes_on()) && !deadline.passed();
          },
      .wants_population =
          [&](bool is_stopping) {
            return run.keeps_checkpoints() && (is_stopping || run.is_save_due());
          },
      .on_population = [&](Population population) { run.keep(std::move(population)); }};
  if (run.master().evolve(job, lead, deadline) == IslandsEnd::spent) run.keep({});
  return last;
}

}  // namespace meguri::internal
