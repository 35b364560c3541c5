// The two kinds whose distances are the same both ways. They differ only in their first tour.

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "construct/first_tours.hpp"
#include "construct/greedy_paths.hpp"
#include "directed/repair.hpp"
#include "geometry/curve_order.hpp"
#include "geometry/plane.hpp"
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

/// Cities with coordinates. The first tour is by k̂-means with local search as it grows, or along a
/// curve if the time is short.
class PointsKind final : public SymmetricKind {
 public:
  std::optional<OpeningForecast> forecast(const SearchInstance& instance, const Workload& work,
                                          Seconds time) const override {
    const bool is_even = fills_box_evenly(instance.points());
    if (time < infinity && opens_with_curve(plan_opening(work, time), is_even)) {
      return OpeningForecast{fmt::format("along a curve, and then greedy on {}",
                                         counted(pieces_to_rebuild(work), "piece", "pieces")),
                             true, is_even};
    }
    const ConstructionPlan khat = plan_construction(work);
    return OpeningForecast{
        fmt::format("khat, with {} on the master and {} on the slaves",
                    counted(std::min(khat.clusters, work.cities), "cluster", "clusters"),
                    counted(khat.shares, "share", "shares")),
        false, is_even};
  }

  void build(Run& run) override {
    run.set_activity("khat");
    construct_by_khat(run, khat_plan(run));
    if (!run.stop.reason()) {
      insert_cities_into_long_edges(run);
    } else if (run.stop.reason() != StopReason::target) {
      // The shares that were not refined list their cities in no useful order, so a curve tour is
      // shorter. The poll lets a cancelled run first save what it has.
      run.deadline().poll();
      run.set_activity("curve");
      run.offer(curve_tour(run.instance));
    }
  }

  /// A paced run that is short for its size offers a curve tour, and has the ranks rebuild its
  /// pieces. That takes the place of both k̂-means and the descent.
  bool open(Run& run, Workload& work) override {
    const Opening opening = run.stop.is_paced() && !run.saving.is_resuming()
                                ? plan_opening(work, run.stop.time_left())
                                : Opening::khat;
    const std::vector<Point>& points = run.instance.points();
    work.is_even = run.stop.is_paced() && fills_box_evenly(points);
    if (!opens_with_curve(opening, work.is_even)) return Kind::open(run, work);
    run.set_activity("curve");
    // With time to rebuild every piece, improving the curve first would only keep the slaves
    // waiting. A slow master would use up that time.
    const bool is_bare = opening == Opening::curve_if_even ||
                         (opening == Opening::curve && work.is_even && work.master_speed < 0.5);
    run.offer(is_bare ? hilbert_order(points) : curve_tour(run.instance));
    if (run.stop.reason()) return false;
    run.set_activity("greedy");
    work.descent_pace =
        improve_pieces(run, {rebuilding_for(opening), pieces_to_rebuild(work)}).seconds_per_city;
    return true;
  }

 private:
  static bool opens_with_curve(Opening opening, bool is_even) {
    return opening == Opening::curve_if_even ? is_even : opening != Opening::khat;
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
