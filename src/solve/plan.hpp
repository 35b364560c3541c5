#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "geometry/spread.hpp"
#include "model/records/checkpoint.hpp"
#include "model/types.hpp"
#include "solve/tuning.hpp"

namespace meguri::internal {

// How a search divides its cities, slaves and time. Everything here is a pure function.

/// The inputs of the plan.
struct Workload {
  City cities = 0;
  int slaves = 1;
  Tuning tuning{};
  /// Core-seconds for each city of a descent. A run measures this on its own machine and instance;
  /// the default is that of uniform cities on a server of about 2021.
  Seconds descent_pace = 2.5e-6;
  /// Whether the tour can be cut into pieces. If not, every round evolves whole tours.
  bool has_pieces = true;
  /// Whether descents and kicks work on pieces too. If not, the master does them alone.
  bool descends_on_pieces = true;
  Spread spread = Spread::clumped;
  /// A shorter round than this would gain nothing, whatever the pace.
  Seconds least_round = 0;
  /// Rounds stop growing at about this effort of each slave, or if there is only one, at twice it.
  double most_descents = infinity;
  /// The slaves' mean speed and the master's, as parts of the speed that `descent_pace` is for.
  double mean_speed = 1;
  double master_speed = 1;

  double all_speeds() const { return slaves * mean_speed; }
};

/// How the first tour is built: the master's clusters, and the shares that the slaves refine.
struct ConstructionPlan {
  City clusters = 0;
  int shares = 0;
  City largest_cluster = 0;
  City stride = 1;  // The master clusters only every stride-th city.
  bool tries_greedy = false;
};

/// How a paced run gets to its first good tour.
enum class Opening : std::uint8_t {
  khat,             ///< k̂-means, and then a descent.
  greedy,           ///< A greedy tour on the master, and then a descent.
  bare_curve,       ///< `curve`, but the curve tour is not improved before its pieces are rebuilt.
  curve,            ///< A curve tour, whose pieces are then rebuilt by greedy and a descent.
  curve_and_kicks,  ///< `curve` as one piece, which is then kicked for the rest of the time.
  curve_and_shallow,  ///< `curve` with a shallow descent.
};

/// Evolution happens on islands: by edge assembly, or for several salesmen by annealing.
enum class Search : std::uint8_t { descent, kicks, evolution };

struct RoundPlan {
  Search search = Search::evolution;
  Seconds duration = infinity;
  int pieces = 1;
  /// The total over all pieces. The islands of one piece breed one population.
  int islands = 0;
  int most_tours = 0;      // On each island.
  int expected_tours = 0;  // How many of `most_tours` the time should allow.
  int ascent_steps = 0;
  double attempts = infinity;  // Of annealing, on each island.
  /// If above 0, the round works on this fraction of the cities: the last round's seams, or a
  /// dispute.
  double seam_part = 0;
  /// If true, the time that is left after this round goes to its seams.
  bool is_last = false;
  /// If true, the round is about as long as an earlier one, and `Rivals` carries it out.
  bool is_repeated = false;
  /// If true, it goes on with the pieces that a checkpoint holds.
  bool resumes_pieces = false;
  City largest_piece = 0;  // For evolution: no piece may be larger, however fast its ranks.
};

/// For the ascent of a lower bound.
struct BoundPlan {
  int rounds = 0;        // If neither the clock nor the user sets them.
  double tolerance = 0;  // A round that raises the bound by less than this fraction is the last.
};

/// Like `std::clamp`, for limits that the user may have crossed. Then `most` holds.
inline double within(double value, double least, double most) {
  return std::min(std::max(value, least), most);
}

Opening plan_opening(const Workload& work, Seconds time_left);
int pieces_to_rebuild(const Workload& work);
ConstructionPlan plan_construction(const Workload& work, Seconds time_left = infinity);
RoundPlan plan_descent(const Workload& work);
/// The next round of a paced run. `longest_round` is the time of the longest so far, or 0.
RoundPlan plan_round(const Workload& work, Seconds time_left, Seconds longest_round);
/// For a small instance that has no limit: how long its first round should take. Nothing for a
/// larger one, which uses all its default time, or if its rounds have a least length.
std::optional<Seconds> first_round_until_stall(const Workload& work);

/// One round of about `duration`, whatever came before.
RoundPlan plan_single_round(const Workload& work, Seconds duration);

/// A round that spends `time_left` on the seams of `round`; nothing if they are not worth it.
std::optional<RoundPlan> plan_seams(const Workload& work, const RoundPlan& round,
                                    Seconds time_left);
/// Round 1, 2, ... of an unpaced run.
RoundPlan plan_unpaced_round(const Workload& work, std::int64_t round);
/// A round that continues a checkpoint's population. It is one piece, if the limits allow that.
RoundPlan plan_resumed_round(const Workload& work, const ResumePoint& saved, Seconds time_left);
/// A round that continues a checkpoint's pieces.
RoundPlan plan_resumed_pieces(const Workload& work, const SavedRound& saved, Seconds time_left);

/// A round on that many cities of the tour, as one piece.
RoundPlan plan_dispute(const Workload& work, City cities, Seconds duration);

/// The number of islands for several salesmen. An island needs the whole instance, and on a large
/// one the best of many islands is hardly better than any. There the master anneals alone, and the
/// slaves see only the routes that they polish.
int annealing_islands(const Workload& work);

/// The fewest pieces of at most `largest_piece` cities, or more if that gives every slave as many.
int piece_count(const Workload& work, City largest_piece);

/// `gap` is the one that a search wants proven, in percent; nothing for a bound by itself.
BoundPlan plan_bound(const Workload& work, std::optional<double> gap);

}  // namespace meguri::internal
