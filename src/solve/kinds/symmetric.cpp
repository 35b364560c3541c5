// The two kinds whose distances are the same both ways. They differ only in their first tour.

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "construct/first_tours.hpp"
#include "construct/greedy_paths.hpp"
#include "directed/repair.hpp"
#include "geometry/curve_order.hpp"
#include "geometry/spread.hpp"
#include "improve/long_edges.hpp"
#include "solve/kind.hpp"
#include "solve/rounds/rounds.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr LkOptions descent{.candidates = 6};
constexpr double kicks_per_city = 4;

/// Descends by Lin-Kernighan, and breeds by edge assembly, on pieces or on the whole tour.
class SymmetricKind : public Kind {
 public:
  Workload workload(City cities, int slaves, const Tuning& tuning) const override {
    Workload work = Kind::workload(cities, slaves, tuning);
    if (cities >= tuning.fewest_cities_for_more_growth) {
      work.tuning.round_growth *= tuning.more_growth_if_large;
      work.most_descents = tuning.most_descents_if_large;
    }
    return work;
  }

  bool descend(Run& run, Workload& work) override {
    run.set_activity("lk");
    work.descent_pace = improve_pieces(run, {descent, plan_descent(work).pieces}).seconds_per_city;
    return true;
  }

  void search(Run& run, const RoundPlan& round, Borders& borders) override {
    PieceRound pieces{descent, round.pieces};
    if (round.search == Search::descent) {
      run.set_activity("lk");
    } else if (round.search == Search::kicks) {
      run.set_activity("kick");
      pieces = {LkOptions{.kicks_per_city = kicks_per_city}, round.pieces, round.duration};
    } else {
      run.set_activity(round.seam_part > 0 ? "seams" : "eax");
      pieces = breeding_on_pieces(round, borders);
      if (round.pieces == 1 && round.seam_part == 0 && !round.resumes_pieces) {
        evolve_on_islands(run, std::get<EaxOptions>(pieces.search), round.islands);
        return;
      }
      run.saving.point.population = {};
    }
    borders = improve_pieces(run, pieces).borders;
  }
};

/// A matrix or a graph. Its first tour is greedy.
class SymmetricCostsKind final : public SymmetricKind {
 public:
  std::optional<OpeningForecast> forecast(const SearchInstance& /*instance*/,
                                          const Workload& /*work*/,
                                          Seconds /*time*/) const override {
    return OpeningForecast{"greedy, on the master"};
  }

  void build(Run& run) override {
    run.set_activity("greedy");
    Random random(run.next_seed());
    run.offer(greedy_tour_on_candidates(run.instance, random, run.uncut_deadline()));
    if (run.best.is_allowed()) return;
    const Deadline deadline = run.deadline();
    run.offer(improve_by_lk(run.instance, run.best.tour(), {}, random,
                            deadline.part(time_before_repair)));
    if (!run.best.is_allowed()) repair(run);
  }

  void descend_from(Run& run, const Tour& tour) override {
    if (missing_fixed_edge(run.instance, tour)) return;
    Random random(run.next_seed());
    run.offer(improve_by_lk(run.instance, tour, descent, random, run.deadline()));
  }
};

/// Cities with coordinates. The first tour is by k̂-means with local search as it grows, or if the
/// time is short, greedy or along a curve.
class PointsKind final : public SymmetricKind {
 public:
  std::optional<OpeningForecast> forecast(const SearchInstance& instance, const Workload& work,
                                          Seconds time) const override {
    Workload known = work;
    known.spread = spread_of(instance.points());
    const Opening opening = time < infinity ? plan_opening(known, time) : Opening::khat;
    if (opening == Opening::greedy)
      return OpeningForecast{"greedy, on the master", false, known.spread};
    if (opening != Opening::khat) {
      return OpeningForecast{fmt::format("along a curve, and then greedy on {}",
                                         counted(pieces_to_rebuild(work), "piece", "pieces")),
                             true, known.spread};
    }
    const ConstructionPlan khat = plan_construction(work);
    return OpeningForecast{
        fmt::format("khat, with {} on the master and {} on the slaves",
                    counted(std::min(khat.clusters, work.cities), "cluster", "clusters"),
                    counted(khat.shares, "share", "shares")),
        false, known.spread};
  }

  void build(Run& run) override {
    run.set_activity("khat");
    construct_by_khat(run, khat_plan(run));
    if (run.stop.reason()) {
      replace_unfinished_tour(run);
    } else {
      insert_cities_into_long_edges(run);
    }
  }

  /// A paced run that is short for its size begins with a greedy tour or a curve tour instead.
  bool open(Run& run, Workload& work) override {
    if (run.stop.is_paced()) work.spread = spread_of(run.instance.points());
    const Opening opening = run.stop.is_paced() && !run.saving.is_resuming()
                                ? plan_opening(work, run.stop.time_left())
                                : Opening::khat;
    if (opening == Opening::khat) return Kind::open(run, work);
    return opening == Opening::greedy ? open_greedily(run, work)
                                      : open_along_curve(run, work, opening);
  }

 private:
  bool open_greedily(Run& run, Workload& work) {
    run.set_activity("greedy");
    Random random(run.next_seed());
    run.offer(greedy_tour_on_candidates(run.instance, random, run.deadline()));
    if (run.stop.reason()) {
      replace_unfinished_tour(run);
      return false;
    }
    insert_cities_into_long_edges(run);
    return descend(run, work);
  }

  /// The ranks rebuild the curve tour's pieces, which takes the place of the descent.
  static bool open_along_curve(Run& run, Workload& work, Opening opening) {
    run.set_activity("curve");
    run.offer(opening == Opening::bare_curve ? hilbert_order(run.instance.points())
                                             : curve_tour(run.instance));
    if (run.stop.reason()) return false;
    run.set_activity("greedy");
    work.descent_pace =
        improve_pieces(run, {rebuilding_for(opening), pieces_to_rebuild(work)}).seconds_per_city;
    return true;
  }

  /// A first tour that was cut short lists some cities in no useful order, so a curve tour is
  /// shorter. The poll lets a cancelled run first save what it has.
  static void replace_unfinished_tour(Run& run) {
    if (run.stop.reason() == StopReason::target) return;
    run.deadline().poll();
    run.set_activity("curve");
    run.offer(curve_tour(run.instance));
  }

  static GreedyLkOptions rebuilding_for(Opening opening) {
    if (opening == Opening::curve_and_shallow)
      return {.candidates = 5, .per_quadrant = 0, .depth = 1};
    if (opening == Opening::curve_and_kicks) return {.kicks_per_city = kicks_per_city};
    return {};
  }

  KhatPlan khat_plan(const Run& run) const {
    constexpr double growth_between_searches = 3;
    constexpr double coarse_kicks_per_cluster = 1;
    const ConstructionPlan plan =
        plan_construction(workload(run.instance.size(), run.settings.slaves, run.tuning),
                          run.stop.is_paced() ? run.stop.time_left() : infinity);
    return {.on_master = {{0, growth_between_searches, coarse_kicks_per_cluster},
                          plan.clusters,
                          plan.largest_cluster,
                          plan.stride},
            .shares = plan.shares,
            .on_slaves = {0, growth_between_searches, 0},
            .tries_greedy = plan.tries_greedy};
  }

  /// Only the master can mend the longest edges, since no piece holds both their ends.
  static void insert_cities_into_long_edges(Run& run) {
    Tour tour = run.best.tour();
    if (!thread_long_edges(run.instance, tour, run.deadline())) return;
    run.set_activity("thread");
    run.offer(std::move(tour));
  }
};

}  // namespace

std::unique_ptr<Kind> points_kind() { return std::make_unique<PointsKind>(); }
std::unique_ptr<Kind> symmetric_costs_kind() { return std::make_unique<SymmetricCostsKind>(); }

}  // namespace meguri::internal
