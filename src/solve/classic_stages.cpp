#include <functional>

#include "construct/cic.hpp"
#include "construct/greedy.hpp"
#include "construct/insertion.hpp"
#include "construct/nearest_neighbour.hpp"
#include "improve/combination_opt.hpp"
#include "improve/or_opt.hpp"
#include "improve/two_path_opt.hpp"
#include "solve/run.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {
namespace {

/// The papers' "arbitrary" city: for seed 1 the file's first, for seed 2 its second, and so on.
City any_city(const Run& run) {
  return run.file_order()[(run.seed() - 1) % static_cast<Seed>(run.instance().size())];
}

void start_by_dnn(Run& run, const Parameters& parameters) {
  (run.instance().has_points() ? run_dnn : run_nn)(run, parameters);
}

/// Runs a search on the best tour, or on one that `start` builds.
void sweep_with(Run& run, const Parameters& parameters, StageFunction start,
                const std::function<void(Sweep&)>& search) {
  if (!run.has_tour()) start(run, parameters);
  const auto neighbours = static_cast<int>(
      parameters.real_or("neighbours", logarithmic_neighbours(run.instance().size())));
  const Deadline deadline = run.deadline();
  if (deadline.passed()) return;
  Sweep sweep(run.instance(), run.best().tour, neighbours, deadline);
  search(sweep);
  run.offer(measured(run.instance(), sweep.tour.order()));
}

void combine(Run& run, const Parameters& parameters, StageFunction start, Moves moves) {
  sweep_with(run, parameters, start,
             [&](Sweep& sweep) { combination_opt(sweep, moves, run.file_order()); });
}

void build_by_cic(Run& run, const CicOptions& options) {
  Random random(run.next_seed());
  run.offer(cic_tour(run.instance(), options, random, run.deadline()));
}

}  // namespace

void run_random(Run& run, const Parameters& /*parameters*/) {
  Random random(run.next_seed());
  run.offer(random_tour(run.instance(), random));
}

void run_nn(Run& run, const Parameters& /*parameters*/) {
  run.offer(
      nearest_neighbour_tour(run.instance(), any_city(run), run.deadline(), run.file_order()));
}

void run_dnn(Run& run, const Parameters& /*parameters*/) {
  run.offer(divided_nearest_neighbour_tour(run.instance(), run.deadline()));
}

void run_greedy(Run& run, const Parameters& /*parameters*/) {
  run.offer(greedy_tour(run.instance(), run.deadline()));
}

void run_greedy_mean(Run& run, const Parameters& /*parameters*/) {
  run.offer(greedy_mean_tour(run.instance(), run.deadline()));
}

void run_savings(Run& run, const Parameters& /*parameters*/) {
  run.offer(savings_tour(run.instance(), run.file_order()[0], run.deadline()));
}

void run_nearest_insertion(Run& run, const Parameters& /*parameters*/) {
  run.offer(nearest_insertion_tour(run.instance(), any_city(run), run.deadline()));
}

void run_farthest_insertion(Run& run, const Parameters& /*parameters*/) {
  run.offer(farthest_insertion_tour(run.instance(), any_city(run), run.deadline()));
}

void run_cic(Run& run, const Parameters& parameters) {
  const City cities = run.instance().size();
  const City by_formula = cities / 20 + 1;
  build_by_cic(run,
               {.largest_cluster = static_cast<City>(parameters.real_or("cluster", by_formula)),
                .neighbours = static_cast<int>(
                    parameters.real_or("neighbours", logarithmic_neighbours(cities)))});
}

void run_cic_recursive(Run& run, const Parameters& parameters) {
  build_by_cic(run, {parameters.whole("cluster"), parameters.whole("centroids"),
                     parameters.whole("neighbours")});
}

void run_two_opt(Run& run, const Parameters& parameters) {
  combine(run, parameters, run_nn, Moves::two_opt);
}

void run_one_and_a_half_opt(Run& run, const Parameters& parameters) {
  combine(run, parameters, start_by_dnn, Moves::one_and_a_half_opt);
}

void run_comb1(Run& run, const Parameters& parameters) {
  combine(run, parameters, start_by_dnn, Moves::both);
}

void run_comb2(Run& run, const Parameters& parameters) {
  sweep_with(run, parameters, start_by_dnn,
             [](Sweep& sweep) { combination_opt(sweep, Moves::both, density_order(sweep)); });
}

void run_or_opt(Run& run, const Parameters& parameters) {
  sweep_with(run, parameters, run_nn,
             [&](Sweep& sweep) { or_opt(sweep, parameters.whole("length"), run.file_order()); });
}

void run_two_path(Run& run, const Parameters& parameters) {
  sweep_with(run, parameters, run_greedy_mean, [&](Sweep& sweep) {
    two_path_opt(sweep, parameters.whole("length"), run.file_order());
  });
}

}  // namespace meguri::internal
