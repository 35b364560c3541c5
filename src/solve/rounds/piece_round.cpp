#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "improve/pieces.hpp"
#include "improve/regions.hpp"

namespace meguri::internal {
namespace {

std::vector<RegionId> regions_for(const Run& run, const PieceRound& round, Random& random) {
  const SearchInstance& instance = run.instance;
  const Tour& tour = run.best.tour();
  std::vector<RegionId> region_of =
      round.seam_part > 0
          ? divide_along_borders(instance, round.seams, round.seam_part, round.pieces, random)
          : divide_into_regions(instance, tour, round.pieces, random);
  if (instance.open_end() == no_city) return region_of;
  // An end of a path can move only within a piece that holds the open end, so that joins the region
  // of one of the two ends.
  const auto at =
      static_cast<Position>(std::ranges::find(tour, instance.open_end()) - tour.begin());
  const Position beside = (at + (random.coin() ? 1 : count(tour) - 1)) % count(tour);
  region_of[instance.open_end()] = region_of[tour[beside]];
  return region_of;
}

}  // namespace

PieceRoundEnd improve_pieces(Run& run, const PieceRound& round) {
  distribute_if_matrix(run);
  const Countdown round_end(round.duration);
  const Borders borders{round.pieces, run.next_seed()};
  Random random(borders.seed);
  Pieces pieces(run.instance, run.best.solution(), regions_for(run, round, random),
                round.pieces + 1);
  std::vector<RegionId> searchable;
  for (RegionId piece = 0; piece < round.pieces; ++piece) {
    if (pieces.cities_in(piece) >= smallest_searchable_piece) searchable.push_back(piece);
  }
  // Kicks are random, so a slave that would get no piece kicks a copy of another's; the best wins.
  const auto* lk = std::get_if<LkOptions>(&round.search);
  const bool is_random = lk != nullptr && lk->kicks_per_city > 0;
  const int tasks = is_random && !searchable.empty()
                        ? std::max(count(searchable), run.useful_slaves())
                        : count(searchable);
  const auto piece_of = [&](int index) { return searchable[index % count(searchable)]; };

  const Seed seed = run.next_seed();
  const auto make = [&](int index) {
    return Task{PieceWork{piece_for_task(run, pieces.extract(piece_of(index))), round.search},
                stream_seed(seed, index)};
  };
  Seconds searching = 0;
  const auto accept = [&](int index, const TaskResult& result) {
    pieces.accept(piece_of(index), result.tour, index);
    searching += result.seconds;
    run.exchanges += result.exchanges;
    if (!run.saving.is_due()) return;
    // Which pieces are done by now depends on the clock, so a repeatable run must not join them.
    if (run.stop.is_paced()) run.offer(pieces.join());
    run.saving.save();
  };
  run.master.run({tasks, make, accept, round_end.remaining(), round.islands}, run.deadline());
  run.offer(pieces.join());
  // A path's best ends may lie in different pieces. Offered as a tour, it is reopened at them.
  if (run.instance.open_end() != no_city) run.offer(run.best.tour());
  return {borders, std::max(searching, 1e-6) / run.instance.size()};
}

std::variant<SearchInstance, Excerpt> piece_for_task(const Run& run, Excerpt excerpt) {
  if (run.instance.has_points()) return excerpt.to_instance(run.instance).value();
  return excerpt;
}

void distribute_if_matrix(Run& run) {
  if (!run.instance.has_points()) run.master.distribute(run.instance, run.master.ranks());
}

}  // namespace meguri::internal
