// The stages that build a tour.

#include "construct/cic.hpp"
#include "construct/first_tours.hpp"
#include "construct/greedy.hpp"
#include "improve/sweep.hpp"
#include "solve/rounds/rounds.hpp"
#include "solve/stages/papers.hpp"

namespace meguri::internal {
namespace {

/// The papers' "arbitrary" city: the file's first for seed 1, its second for seed 2, and so on.
City any_city(const Run& run) {
  return file_order(run)[(run.settings.seed - 1) % static_cast<Seed>(run.instance.size())];
}

void run_khat(Run& run, const Parameters& parameters) {
  const KhatOptions options{.scope = parameters.real("scope")};
  construct_by_khat(run, {{options, parameters.whole("clusters")}, run.settings.slaves, options});
}

void run_cic(Run& run, const Parameters& parameters) {
  const City cities = run.instance.size();
  const City by_formula = cities / 20 + 1;
  const CicOptions options{
      .largest_cluster = static_cast<City>(parameters.real_or("cluster", by_formula)),
      .neighbours =
          static_cast<int>(parameters.real_or("neighbours", logarithmic_neighbours(cities)))};
  Random random(run.next_seed());
  run.offer(cic_tour(run.instance, options, random, run.deadline()));
}

void run_cic_recursive(Run& run, const Parameters& parameters) {
  const CicOptions options{parameters.whole("cluster"), parameters.whole("centroids"),
                           parameters.whole("neighbours")};
  Random random(run.next_seed());
  run.offer(cic_tour(run.instance, options, random, run.deadline()));
}

void run_nn(Run& run, const Parameters& /*parameters*/) {
  run.offer(nearest_neighbour_tour(run.instance, any_city(run), run.deadline(), file_order(run)));
}

void run_dnn(Run& run, const Parameters& /*parameters*/) {
  run.offer(divided_nearest_neighbour_tour(run.instance, run.deadline()));
}

void run_greedy(Run& run, const Parameters& /*parameters*/) {
  run.offer(greedy_tour(run.instance, run.deadline()));
}

void run_greedy_mean(Run& run, const Parameters& /*parameters*/) {
  run.offer(greedy_mean_tour(run.instance, run.deadline()));
}

void run_nearest_insertion(Run& run, const Parameters& /*parameters*/) {
  run.offer(nearest_insertion_tour(run.instance, any_city(run), run.deadline()));
}

void run_farthest_insertion(Run& run, const Parameters& /*parameters*/) {
  run.offer(farthest_insertion_tour(run.instance, any_city(run), run.deadline()));
}

void run_savings(Run& run, const Parameters& /*parameters*/) {
  run.offer(savings_tour(run.instance, file_order(run)[0], run.deadline()));
}

void run_random(Run& run, const Parameters& /*parameters*/) {
  Random random(run.next_seed());
  run.offer(random_tour(run.instance, random));
}

}  // namespace

std::vector<Stage> construction_stages() {
  return {
      {.name = "khat",
       .summary =
           "Builds a tour by inductive k-hat-means: the master coarsely, the slaves in full.",
       .source = khat_paper,
       .run = run_khat,
       .parameters = {{"clusters", "100", {1, 1e8, true}, "clusters that the master builds"},
                      {"scope",
                       "10",
                       {0, 1e9},
                       "a step moves cities this far, in radii of the divided cluster"}},
       .needs_points = true},
      {.name = "cic",
       .summary =
           "Builds a tour by Clustering in Clusters: five passes, then paths through the clusters.",
       .source = cic_paper,
       .run = run_cic,
       .parameters = {{"cluster", "n/20+1", {1, 1e8, true}, "most cities in a cluster"},
                      neighbours("10log2(n)")},
       .needs_points = true},
      {.name = "cic-recursive",
       .summary = "The same with small clusters, whose centroids are clustered in turn.",
       .source = cic_paper,
       .run = run_cic_recursive,
       .parameters =
           {{"cluster", "5", {2, 1e8, true}, "most cities in a cluster"},
            {"centroids", "50", {1, 1e8, true}, "most centroids that are not clustered again"},
            neighbours("16")},
       .needs_points = true},
      {.name = "nn",
       .summary = "Builds a tour by going on to the nearest city.",
       .source = sakagami_paper,
       .run = run_nn,
       .keeps_direction = true},
      {.name = "dnn",
       .summary =
           "Nearest neighbour out on one side of the longest diagonal, and back on the other.",
       .source = sakagami_paper,
       .run = run_dnn,
       .needs_points = true},
      {.name = "greedy",
       .summary = "Builds a tour from the shortest edges up.",
       .source = sakagami_paper,
       .run = run_greedy},
      {.name = "greedy-mean",
       .summary = "Greedy, with each edge less its ends' mean distances to all cities.",
       .source = sakagami_paper,
       .run = run_greedy_mean},
      {.name = "nearest-insertion",
       .summary = "Inserts the city nearest to the tour where it adds the least.",
       .source = sakagami_paper,
       .run = run_nearest_insertion},
      {.name = "farthest-insertion",
       .summary = "Inserts the city farthest from the tour where it adds the least.",
       .source = sakagami_paper,
       .run = run_farthest_insertion},
      {.name = "savings",
       .summary = "Joins round trips from the first city, the greatest saving first.",
       .source = khat_paper,
       .run = run_savings},
      {.name = "random",
       .summary = "Builds a random tour.",
       .source = "none",
       .run = run_random,
       .keeps_direction = true}};
}

}  // namespace meguri::internal
