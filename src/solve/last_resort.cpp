#include "solve/last_resort.hpp"

#include <optional>
#include <utility>

#include "construct/blocks.hpp"
#include "construct/first_tours.hpp"
#include "construct/greedy_paths.hpp"
#include "directed/improve.hpp"
#include "directed/repair.hpp"
#include "improve/chained_lk.hpp"
#include "salesmen/depot_copies.hpp"
#include "salesmen/first_routes.hpp"
#include "solve/solve.hpp"

namespace meguri::internal {
namespace {

/// A greedy tour, and a descent if that takes only a moment or must remove forbidden edges.
/// If the cities come in blocks, the same is tried for those.
Tour quick_tour(Run& run, const SearchInstance& instance) {
  constexpr int depth = 6;
  constexpr City most_cities_for_descent = 300'000;
  constexpr Seconds least_grace = 0.5;
  constexpr Seconds grace_per_city = 40e-6;
  const Deadline uncut = run.uncut_deadline();
  Random random(run.settings.seed);
  if (instance.size() <= most_cities_for_exact_tour) return exact_tour(instance);
  const auto improved = [&](Tour tour, const auto& descend) {
    if (instance.size() > most_cities_for_descent && !instance.has_forbidden_edges()) return tour;
    // A graph may have no tour at all, so the wait for one must end.
    const Deadline grace(least_grace + grace_per_city * instance.size(),
                         [&] { return uncut.poll() || run.stop.is_cancelled(); });
    tour = descend(std::move(tour), grace);
    if (repair_tour(instance, tour, long_repair, random, grace))
      tour = descend(std::move(tour), grace);
    if (instance.is_sparse() && !instance.is_estimated()) return tour;
    const std::optional<Blocks> blocks = Blocks::find(instance, tour, grace.part(0.05));
    if (!blocks) return tour;
    Tour other = blocks->expand(quick_tour(run, blocks->instance()));
    if (missing_fixed_edge(instance, other)) return tour;
    other = descend(std::move(other), grace);
    return tour_length(instance, other) < tour_length(instance, tour) ? other : tour;
  };
  if (instance.is_directed()) {
    const ArcSurvey survey = quick_survey(instance, uncut);
    const ArcGraph graph(instance, survey);
    return improved(
        greedy_directed_tour(graph, random, uncut),
        [&](Tour tour, const Deadline& end) { return descended(graph, std::move(tour), end); });
  }
  const SearchGraph graph = greedy_graph(instance, uncut);
  return improved(GreedyPaths(graph).build(0, random, uncut),
                  [&](const Tour& tour, const Deadline& end) {
                    return descend_and_kick(graph, tour, depth, 0, random, end);
                  });
}

}  // namespace

bool is_tiny(const Run& run) { return is_solved_exactly(run.instance.size(), run.fleet.salesmen); }

void offer_last_resort(Run& run) {
  const SearchInstance& instance = run.instance;
  const Fleet& fleet = run.fleet;
  if (instance.has_points())
    return run.offer(is_tiny(run) ? exact_tour(instance)
                                  : split_evenly(curve_tour(instance), fleet));
  const Tour tour = quick_tour(run, instance);
  run.offer(fleet.is_several() ? split_tour(instance, fleet, tour) : tour);
  if (run.best.is_allowed() || !fleet.is_several()) return;
  if (const auto copied = instance_with_depot_copies(instance, fleet, run.uncut_deadline()))
    run.offer(routes_from_depot_copies(quick_tour(run, *copied), fleet));
}

}  // namespace meguri::internal
