#include "solve/kind.hpp"

#include <utility>

#include "directed/repair.hpp"
#include "solve/run.hpp"

namespace meguri::internal {

std::unique_ptr<Kind> choose_kind(const SearchInstance& instance, int salesmen) {
  if (salesmen > 1) return salesmen_kind();
  if (instance.is_directed()) return directed_kind();
  return instance.has_points() ? points_kind() : symmetric_costs_kind();
}

/// A given tour may be poor, so the kind always builds its own too, and goes on with the shorter.
bool Kind::open(Run& run, Workload& work) {
  if (!run.saving.is_resuming()) build(run);
  return !run.stop.reason() && descend(run, work);
}

void Kind::repair(Run& run) {
  run.set_activity("repair");
  Random random(run.next_seed());
  Tour tour = run.best.tour();
  if (repair_tour(run.instance, tour, long_repair, random, run.deadline()))
    run.offer(with_length(run.instance, std::move(tour)));
}

}  // namespace meguri::internal
