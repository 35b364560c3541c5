// The three RaTSP stages, which differ in how their individuals mate.

#include <algorithm>
#include <string_view>

#include "evolve/ratsp_island.hpp"
#include "solve/rounds/rounds.hpp"
#include "solve/stages/papers.hpp"

namespace meguri::internal {
namespace {

/// Up to here `ratsp-ga` keeps the paper's settings, which were made for 51 to 152 cities.
constexpr City most_cities_for_paper = 500;
constexpr int most_individuals = 10'000;

constexpr Range any_steps{0, 1e18, true};
constexpr Range positive_steps{1, 1e18, true};

/// The defaults of the parameters that depend on the number of cities.
struct Formulas {
  double neighbours = 0;
  double individuals = 0;
  double switch_1 = 0;
  double cross_wait = 0;
};

Formulas formulas_for(const Run& run, const Parameters& parameters, Mating mating) {
  const double n = run.instance.size();
  const double neighbours =
      mating != Mating::best_tour
          ? 0
          : parameters.real_or("neighbours", n > most_cities_for_paper ? 8 : 0);
  if (neighbours == 0) return {0, 5, n * n, n * n * n};
  return {neighbours, std::min<double>(run.settings.slaves, most_individuals), 60 * n, 250 * n};
}

RatspOptions options_for(const Run& run, const Parameters& parameters, Mating mating) {
  const double n = run.instance.size();
  const Formulas usual = formulas_for(run, parameters, mating);
  const auto steps = [&](std::string_view name, double by_formula) {
    return static_cast<Steps>(
        std::min(parameters.real_or(name, by_formula), static_cast<double>(never)));
  };
  const auto individuals = static_cast<int>(parameters.real_or("individuals", usual.individuals));
  return {
      .walk = {.relaxation = parameters.real("relaxation"),
               .temperature = run.settings.unit_length * parameters.real("temperature"),
               .temperature_step = run.settings.unit_length * parameters.real("temperature_step"),
               .descent_steps = steps("switch_1", usual.switch_1),
               .near_steps = steps("switch_2", 2 * n * n),
               .rejections_to_heat = steps("switch_3", n * n)},
      .mating = mating,
      .individuals = individuals,
      .cross_wait = steps("cross_wait", usual.cross_wait),
      .max_steps = steps("steps", n * n * n * n / individuals),
      .neighbours = static_cast<int>(usual.neighbours)};
}

/// The parameters of `ratsp` or, if `is_genetic`, of the two variants that cross tours.
std::vector<Parameter> ratsp_parameters(bool is_genetic) {
  std::vector<Parameter> parameters{
      {"individuals",
       is_genetic ? "5" : "1",
       {is_genetic ? 2.0 : 1.0, 10'000, true},
       "tours over all islands"},
      {"steps", "n^4/individuals", positive_steps, "steps of each individual"},
      {"relaxation", "2.5", {0, 1e6}, "how much more a shortened edge counts"},
      {"temperature", "1", {1e-9, 1e18}, "the first and lowest temperature, in units of length"},
      {"temperature_step",
       "1",
       {0, 1e18},
       "its rise after switch_3 rejections, and its fall after a move"},
      {"switch_1", is_genetic ? "n^2" : "0", any_steps,
       "steps without a new best before a longer tour is accepted"},
      {"switch_2", "2n^2", positive_steps,
       "steps without a new best between trying any and near cities"},
      {"switch_3", "n^2", positive_steps, "rejections in a row before the temperature rises"}};
  if (is_genetic) {
    parameters.push_back({"cross_wait", "n^3", positive_steps,
                          "steps without a new best before an individual crosses"});
  }
  return parameters;
}

/// Each epoch counts as a round.
void walk_on_islands(Run& run, const Parameters& parameters, Mating mating) {
  const RatspOptions options = options_for(run, parameters, mating);
  const int fewest_on_island = mating == Mating::stalled_pair ? 2 : 1;
  const int islands = std::min(run.settings.slaves, options.individuals / fewest_on_island);
  const auto next_round = [&] { return run.begin_short_round(); };
  run.find_bound();
  if (next_round()) evolve_on_islands(run, options, islands, next_round);
}

void run_ratsp(Run& run, const Parameters& parameters) {
  walk_on_islands(run, parameters, Mating::none);
}

void run_ratsp_ga0(Run& run, const Parameters& parameters) {
  walk_on_islands(run, parameters, Mating::stalled_pair);
}

/// Above 500 cities the stage uses other moves and another crossover, so three defaults differ.
std::vector<Parameter> ratsp_ga_parameters() {
  std::vector<Parameter> parameters = ratsp_parameters(true);
  const auto set_default = [&](std::string_view name, std::string_view value) {
    std::ranges::find(parameters, name, &Parameter::name)->default_value = value;
  };
  set_default("individuals", "5|slaves");
  set_default("switch_1", "n^2|60n");
  set_default("cross_wait", "n^3|250n");
  parameters.push_back({"neighbours",
                        "0|8",
                        {0, 31, true},
                        "cities that a move may join to, or 0 for the paper's moves and crossover; "
                        "defaults after | hold above 500 cities"});
  return parameters;
}

void run_ratsp_ga(Run& run, const Parameters& parameters) {
  walk_on_islands(run, parameters, Mating::best_tour);
}

}  // namespace

std::vector<Stage> ratsp_stages() {
  return {
      {.name = "ratsp",
       .summary = "Walks by random 2-opt moves under relaxed acceptance.",
       .source = ratsp_paper,
       .run = run_ratsp,
       .parameters = ratsp_parameters(false),
       .default_time = paper_time},
      {.name = "ratsp-ga0",
       .summary = "RaTSP on islands; two stalled individuals cross.",
       .source = ratsp_paper,
       .run = run_ratsp_ga0,
       .parameters = ratsp_parameters(true),
       .default_time = paper_time},
      {.name = "ratsp-ga",
       .summary = "RaTSP on islands; a stalled individual crosses with the broadcast best tour.",
       .source = ratsp_paper,
       .run = run_ratsp_ga,
       .parameters = ratsp_ga_parameters(),
       .default_time = paper_time}};
}

}  // namespace meguri::internal
