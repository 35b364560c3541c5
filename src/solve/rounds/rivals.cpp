#include "solve/rounds/rivals.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "improve/regions.hpp"
#include "solve/rounds/rounds.hpp"

namespace meguri::internal {

void Rivals::search(Run& run, Workload work, const RoundPlan& round) {
  const Countdown end(round.duration);
  std::vector<Tour> compared{run.best.tour()};  // The new rival may take its place as the best.
  run.set_activity("eax");
  const double for_rival = 1 - work.tuning.time_for_dispute;
  run.saving.point.effort_of_population *= for_rival;
  const EaxOptions options{.population = round.most_tours,
                           .ascent_steps = round.ascent_steps,
                           .duration = round.duration * for_rival,
                           .ignores_start = true};
  tours_.push_back(evolve_on_islands(run, options, round.islands).tour);
  if (count(tours_) > work.tuning.most_rivals) tours_.pop_front();
  if (run.stop.reason() || end.passed()) return;

  compared.insert(compared.end(), tours_.rbegin(), tours_.rend());
  std::vector<RegionId> regions = divide_by_agreement(
      run.best.tour(), compared, static_cast<City>(work.tuning.most_disputed * work.cities));
  const auto disputed = static_cast<City>(std::ranges::count(regions, 0));
  if (disputed < smallest_searchable_piece) return;
  run.set_activity("dispute");
  run.measure(work);
  PieceRound piece = breeding_on_pieces(plan_dispute(work, disputed, end.remaining()), {});
  piece.regions = std::move(regions);
  improve_pieces(run, piece);
}

}  // namespace meguri::internal
