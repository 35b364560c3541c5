#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <variant>
#include <vector>

#include "construct/khat.hpp"
#include "solve/plan.hpp"
#include "solve/run.hpp"

namespace meguri::internal {

// The round loop, and the three ways in which a round uses the ranks: shares, pieces and islands.

/// Improves the best tour in ever longer rounds, until the budget is spent or the search stalls.
/// The plan gives each round its size, and the run's kind or `Rivals` carries it out. The kind must
/// have made its descent.
void run_rounds(Run& run, Workload work);

/// A search of another instance than the run's.
struct Aside {
  Solution first{};  // May be empty.
  Seconds duration = infinity;
  Seconds patience = 0;     // It goes on for up to this long while it has no allowed tour.
  std::int64_t rounds = 1;  // If the duration is infinite.
  bool ends_on_stall = true;
  std::function<void(const Tour&)> on_tour{};  // Gets its best tour now and then.
};

/// Returns a short tour of the instance, by `auto` on all ranks.
Tour solve_aside(Run& run, const CanonicalInstance& instance, Aside aside);

/// If the cities of a matrix come in `Blocks`, searches the order of those, and offers the result.
/// A search among all cities would hardly ever move a whole block.
void search_blocks(Run& run);

struct KhatPlan {
  CoarseOptions on_master;
  int shares = 0;
  KhatOptions on_slaves;
  bool tries_greedy = false;  // One rank also builds a greedy tour, and the shorter tour is kept.
};

/// The master builds a coarse tour and cuts it into shares, the ranks refine the shares, and the
/// joined tour is offered.
void construct_by_khat(Run& run, const KhatPlan& plan);

inline constexpr City smallest_searchable_piece = 8;

struct PieceRound {
  PieceSearch search;
  int pieces = 1;
  /// If finite, the pieces are sized by the ranks' speeds, and their searches fill this time.
  Seconds duration = infinity;
  /// For edge assembly, the islands over all pieces; each piece has at least one.
  int islands = 0;
  /// If above 0, the pieces cover only this fraction of the cities: those nearest to `seams`, or
  /// those of `regions`.
  double seam_part = 0;
  Borders seams{};
  /// A fast rank's piece is larger than the others, but not larger than this.
  City largest_piece = std::numeric_limits<City>::max();
  /// If so, the pieces are those of the run's saved round.
  bool is_resumed = false;
  /// If not empty, each city's region, in place of new borders. The last region is not searched.
  std::vector<RegionId> regions{};
};

/// Edge assembly as the plan wants it. `borders` are those of the last round.
inline PieceRound breeding_on_pieces(const RoundPlan& round, const Borders& borders) {
  return {EaxOptions{round.most_tours, round.ascent_steps, round.duration},
          round.pieces,
          round.duration,
          round.islands,
          round.seam_part,
          borders,
          round.largest_piece,
          round.resumes_pieces};
}

struct PieceRoundEnd {
  Borders borders;
  Seconds seconds_per_city = 0;  // The search time of all ranks together, at the fastest's speed.
};

/// Cuts the best tour along new borders, has the ranks improve the pieces, and offers the whole.
PieceRoundEnd improve_pieces(Run& run, const PieceRound& round);

/// A piece in the form that a task carries: its own distances or, if the ranks hold the instance,
/// only its cities' numbers.
std::variant<SearchInstance, Excerpt> piece_for_task(const Run& run, Excerpt excerpt,
                                                     const SearchInstance* held);
/// The `Batch::held` for such tasks: a matrix, which this sends to every rank once, or null.
const SearchInstance* distribute_if_matrix(Run& run);

/// Evolves whole tours on islands, from the run's population if it has one, and offers the best
/// as they go. Ends when the islands have finished, the stage's time is up, or `goes_on`
/// returns false; that is asked after each epoch, but in a paced run only after a gain. An
/// unfinished population stays with the run for its checkpoints. Returns the islands' best
/// solution, which may be worse than the run's.
Solution evolve_on_islands(Run& run, const IslandOptions& options, int islands,
                           const std::function<bool()>& goes_on = {});
/// The same from another tour than the run's best.
Solution evolve_on_islands_from(Run& run, Tour start, const IslandOptions& options, int islands,
                                const std::function<bool()>& goes_on = {});

}  // namespace meguri::internal
