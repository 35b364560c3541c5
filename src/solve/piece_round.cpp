#include "solve/piece_round.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "improve/pieces.hpp"
#include "improve/regions.hpp"

namespace meguri::internal {
namespace {

constexpr City smallest_useful_piece = 1000;

int divide_up(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

int piece_count(City cities, City largest_piece, int slaves) {
  const int needed = divide_up(cities, largest_piece);
  const int for_all_slaves = divide_up(needed, slaves) * slaves;
  return std::max(needed, std::min(for_all_slaves, cities / smallest_useful_piece));
}

}  // namespace

void improve_pieces(Run& run, const PieceRound& round) {
  const Deadline round_end(round.duration);
  const int slaves = round.is_for_all_slaves ? run.slaves() : 1;
  const RegionId regions = piece_count(run.instance().size(), round.largest_piece, slaves);
  Random random(run.next_seed());
  Pieces pieces(run.instance(), run.best(),
                divide_into_regions(run.instance(), run.best().tour, regions, random), regions);
  std::vector<RegionId> searchable;
  for (RegionId piece = 0; piece < regions; ++piece) {
    if (pieces.cities_in(piece) >= smallest_searchable_piece) searchable.push_back(piece);
  }
  // Slaves that would get no piece make another attempt at one.
  const int tasks = count(searchable) * std::max(1, slaves / regions);
  const auto piece_of = [&](int index) { return searchable[index % count(searchable)]; };

  const Seed seed = run.next_seed();
  const auto make = [&](int index) {
    PieceWork work{pieces.extract(piece_of(index)), round.search};
    const Seconds allowance =
        round_end.remaining() / divide_up(tasks - index, run.master().ranks());
    if (auto* options = std::get_if<EaxOptions>(&work.search)) options->duration = allowance;
    return Task{std::move(work), stream_seed(seed, index), allowance};
  };
  const auto accept = [&](int index, const TaskResult& result) {
    pieces.accept(piece_of(index), result.tour, index);
    if (run.is_save_due()) run.save(pieces.join());
  };
  run.master().run({tasks, make, accept}, run.deadline());
  run.offer(pieces.join());
}

}  // namespace meguri::internal
