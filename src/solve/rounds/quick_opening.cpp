#include "solve/rounds/quick_opening.hpp"
#include "construct/curve_tour.hpp"
#include "construct/exact_tour.hpp"
#include "geometry/evenness.hpp"
#include "solve/rounds/piece_round.hpp"

namespace meguri::internal {
namespace {

GreedyLkOptions options_for(Opening opening) {
  if (opening == Opening::curve_and_shallow)
    return {.candidates = 5, .per_quadrant = 0, .depth = 1};
  if (opening == Opening::curve_and_kicks) return {.kicks_per_city = 4};
  return {};
}

}  // namespace

bool opens_quickly(const SearchInstance& instance, Opening opening) {
  if (opening == Opening::khat || !instance.has_points() ||
      instance.size() <= most_cities_for_exact_tour)
    return false;
  return opening != Opening::curve_if_even || fills_box_evenly(instance.points());
}

std::optional<Seconds> open_quickly(Run& run, const Workload& work) {
  const SearchInstance& instance = run.instance();
  if (!run.is_paced() || run.is_resuming()) return std::nullopt;
  const Opening opening = plan_opening(work, run.time_left());
  if (!opens_quickly(instance, opening)) return std::nullopt;
  run.set_activity("curve");
  run.offer(curve_tour(instance));
  if (run.reason_to_stop()) return work.descent_pace;
  run.set_activity("greedy");
  return improve_pieces(run, {options_for(opening), pieces_to_rebuild(work)}).seconds_per_city;
}

}  // namespace meguri::internal
