// The papers' local searches.

#include <functional>

#include "improve/sweep.hpp"
#include "solve/stages/papers.hpp"

namespace meguri::internal {
namespace {

/// Runs one of the papers' local searches on the best tour, and offers the result. The stage must
/// have the parameter `neighbours`.
void sweep_best_tour(Run& run, const Parameters& parameters,
                     const std::function<void(Sweep&)>& search) {
  const auto neighbours = static_cast<int>(
      parameters.real_or("neighbours", logarithmic_neighbours(run.instance.size())));
  const Deadline deadline = run.deadline();
  if (deadline.poll_passed()) return;
  Sweep sweep(run.instance, run.best.tour(), neighbours, deadline);
  search(sweep);
  run.offer(with_length(run.instance, sweep.tour.order()));
}

/// Sakagami's start for 1.5-opt and Combination-opt. `dnn` needs coordinates, so a matrix gets
/// `nn`.
void start_with_dnn(Run& run) { start_with(run, run.instance.has_points() ? "dnn" : "nn"); }

void run_two_opt(Run& run, const Parameters& parameters) {
  start_with(run, "nn");
  sweep_best_tour(run, parameters,
                  [&](Sweep& sweep) { combination_opt(sweep, Moves::two_opt, file_order(run)); });
}

void run_or_opt(Run& run, const Parameters& parameters) {
  start_with(run, "nn");
  sweep_best_tour(run, parameters, [&](Sweep& sweep) {
    or_opt(sweep, parameters.whole("length"), file_order(run));
  });
}

void run_one_and_a_half_opt(Run& run, const Parameters& parameters) {
  start_with_dnn(run);
  sweep_best_tour(run, parameters, [&](Sweep& sweep) {
    combination_opt(sweep, Moves::one_and_a_half_opt, file_order(run));
  });
}

void run_comb1(Run& run, const Parameters& parameters) {
  start_with_dnn(run);
  sweep_best_tour(run, parameters,
                  [&](Sweep& sweep) { combination_opt(sweep, Moves::both, file_order(run)); });
}

void run_comb2(Run& run, const Parameters& parameters) {
  start_with_dnn(run);
  sweep_best_tour(run, parameters,
                  [](Sweep& sweep) { combination_opt(sweep, Moves::both, density_order(sweep)); });
}

void run_two_path(Run& run, const Parameters& parameters) {
  start_with(run, "greedy-mean");
  sweep_best_tour(run, parameters, [&](Sweep& sweep) {
    two_path_opt(sweep, parameters.whole("length"), file_order(run));
  });
}

}  // namespace

std::vector<Stage> local_search_stages() {
  return {
      {.name = "2opt",
       .summary = "Exchanges two edges while that gains.",
       .source = sakagami_paper,
       .run = run_two_opt,
       .parameters = {neighbours("10")}},
      {.name = "oropt",
       .summary = "Moves short stretches elsewhere while that gains.",
       .source = cic_paper,
       .run = run_or_opt,
       .parameters = {neighbours("10"),
                      {"length", "3", {1, 1000, true}, "most cities in a stretch"}}},
      {.name = "1.5opt",
       .summary = "Moves single cities into a nearby edge while that gains.",
       .source = sakagami_paper,
       .run = run_one_and_a_half_opt,
       .parameters = {neighbours("10log2(n)")}},
      {.name = "comb1",
       .summary = "1.5-opt and 2-opt together, in the file's order of the cities.",
       .source = sakagami_paper,
       .run = run_comb1,
       .parameters = {neighbours("10log2(n)")}},
      {.name = "comb2",
       .summary = "1.5-opt and 2-opt together, the most crowded cities first.",
       .source = sakagami_paper,
       .run = run_comb2,
       .parameters = {neighbours("10log2(n)")}},
      {.name = "2path",
       .summary = "2-opt between two paths, whose inner cities are shared out anew at their best.",
       .source = sakagami_paper,
       .run = run_two_path,
       .parameters = {neighbours("10"),
                      {"length", "4", {2, longest_two_path, true}, "cities in a path"}}}};
}

}  // namespace meguri::internal
