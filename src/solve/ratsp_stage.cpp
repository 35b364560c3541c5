#include <algorithm>
#include <string_view>

#include "solve/island_round.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {
namespace {

RatspOptions options_for(const Run& run, const Parameters& parameters, Mating mating) {
  const double n = run.instance().size();
  const auto steps = [&](std::string_view name, double by_formula) {
    return static_cast<Steps>(
        std::min(parameters.real_or(name, by_formula), static_cast<double>(never)));
  };
  const int individuals = parameters.whole("individuals");
  return {.walk = {.relaxation = parameters.real("relaxation"),
                   .temperature = run.unit_length() * parameters.real("temperature"),
                   .temperature_step = run.unit_length() * parameters.real("temperature_step"),
                   .descent_steps = steps("switch_1", n * n),
                   .near_steps = steps("switch_2", 2 * n * n),
                   .rejections_to_heat = steps("switch_3", n * n)},
          .mating = mating,
          .individuals = individuals,
          .cross_wait = steps("cross_wait", n * n * n),
          .max_steps = steps("steps", n * n * n * n / individuals)};
}

/// A round is an epoch of the islands.
void walk_on_islands(Run& run, const Parameters& parameters, Mating mating) {
  const RatspOptions options = options_for(run, parameters, mating);
  const int fewest_on_island = mating == Mating::stalled_pair ? 2 : 1;
  const int islands = std::min(run.slaves(), options.individuals / fewest_on_island);
  const auto next_round = [&] { return run.begin_short_round(); };
  if (next_round()) evolve_on_islands(run, options, islands, next_round);
}

}  // namespace

void run_ratsp(Run& run, const Parameters& parameters) {
  walk_on_islands(run, parameters, Mating::none);
}

void run_ratsp_ga0(Run& run, const Parameters& parameters) {
  walk_on_islands(run, parameters, Mating::stalled_pair);
}

void run_ratsp_ga(Run& run, const Parameters& parameters) {
  walk_on_islands(run, parameters, Mating::best_tour);
}

}  // namespace meguri::internal
