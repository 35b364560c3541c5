#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <optional>

#include "directed/directed_search.hpp"
#include "directed/improve.hpp"
#include "directed/repair.hpp"
#include "solve/kind.hpp"
#include "solve/rounds/rounds.hpp"

namespace meguri::internal {
namespace {

/// The fraction of the tour's arcs whose city has another candidate of the same length.
double tied_part(const SearchInstance& instance, const ArcLists& candidates, const Tour& tour) {
  double tied = 0;
  for (City from = tour.back(); const City to : tour) {
    tied += std::ranges::count(candidates.lengths(from), instance.distance(from, to)) > 1 ? 1 : 0;
    from = to;
  }
  return tied / count(tour);
}

/// Costs that differ by direction. Many cities on a map get a greedy tour, which is then cut into
/// pieces. Otherwise the first tour is patched together from the cycles of an assignment, and each
/// round breeds one population on the whole instance.
class DirectedKind final : public Kind {
 public:
  Workload workload(City cities, int slaves, const Tuning& tuning) const override {
    Workload work{.cities = cities,
                  .slaves = slaves,
                  .tuning = tuning,
                  .has_pieces = cities >= tuning.fewest_directed_cities_to_cut,
                  .descends_on_pieces = false};
    for (double Tuning::*size :
         {&Tuning::piece_per_descent, &Tuning::usual_piece, &Tuning::large_piece_per_descent,
          &Tuning::smallest_piece, &Tuning::smallest_piece_of_group})
      work.tuning.*size *= tuning.part_of_piece_if_directed;
    work.tuning.piece_per_descent *= tuning.part_of_usual_piece_if_directed;
    work.tuning.usual_piece *= tuning.part_of_usual_piece_if_directed;
    work.tuning.smallest_useful_piece = static_cast<City>(
        std::ceil(tuning.smallest_useful_piece * tuning.part_of_piece_if_directed));
    return work;
  }
  City fewest_cities_to_search() const override { return 3; }
  std::optional<OpeningForecast> forecast(const SearchInstance& /*instance*/, const Workload& work,
                                          Seconds /*time*/) const override {
    return OpeningForecast{work.has_pieces
                               ? "greedy on the master, if near cities have near ones in common"
                               : "an assignment, patched on the master"};
  }

  /// The first tour needs the survey, which a resumed run needs too. So `descend` makes both.
  void build(Run& /*run*/) override {}

  bool descend(Run& run, Workload& work) override {
    is_cut_ = work.has_pieces = work.has_pieces && open_greedily(run, work);
    if (is_cut_) {
      kick_if_short(run);
      return !run.stop.reason();
    }
    const Deadline deadline = run.deadline();
    run.set_activity("assign");
    const Stopwatch surveying;
    survey_ = survey_arcs(run.instance, deadline);
    const Seconds time_to_survey = surveying.elapsed();

    run.set_activity("patch");
    const ArcGraph graph(run.instance, *survey_);
    // Do not draw a seed here: a resumed run must get the same seeds as an unbroken one.
    Random random(run.settings.seed);
    const Stopwatch building;
    run.offer(first_directed_tour(graph, random, deadline));
    run.measure(work);
    work.descent_pace = building.elapsed() * work.master_speed / work.cities;
    if (run.stop.reason() || !may_gain(run)) return false;

    // Sending a matrix to the ranks takes up to as long as surveying it. With less time left than
    // that, the master kicks the tour by itself.
    if (run.stop.is_paced() && run.best.is_allowed() && run.stop.time_left() < time_to_survey) {
      kick_on_master(run);
      return false;
    }
    distribute_if_matrix(run);
    return true;
  }

  void descend_from(Run& run, const Tour& tour) override {
    run.offer(descended(ArcGraph(run.instance, *survey_), tour, run.deadline()));
  }

  /// A tour that is as short as the assignment is optimal.
  bool may_gain(const Run& run) const override {
    return is_cut_ || run.best.solution().length != survey_->assignment.lower_bound();
  }

  void salvage(Run& run) override { run.offer(with_forced_arcs(run.instance, run.best.tour())); }

  /// Where many lengths tie, kicks gain more than breeding, since they can wander among equally
  /// short tours. There they get most of the round.
  void search(Run& run, const RoundPlan& round, Borders& borders) override {
    if (is_cut_) return search_pieces(run, round, borders);
    constexpr int fewest_epochs = 4;
    constexpr int tours_per_unpaced_epoch = 4;
    run.set_activity("eax");
    const Countdown end(round.duration);
    const ArcSurvey& survey = survey_for_round(run);
    const bool is_tied = tied_part(run.instance, survey.candidates, run.best.tour()) >
                         run.tuning.most_ties_without_kicks;
    const EaxOptions breeding{round.most_tours, 0,
                              round.duration * (is_tied ? run.tuning.breeding_part_if_tied : 1)};
    evolve_on_islands(run, DirectedOptions{breeding, survey}, round.islands,
                      [&] { return may_gain(run); });
    if (!is_tied || !may_gain(run) || run.stop.reason()) return;

    run.set_activity("kick");
    const KickingOptions kick_each_city{run.instance.size(), end.remaining()};
    const int epochs = std::max(fewest_epochs, round.expected_tours / tours_per_unpaced_epoch);
    int done = 0;
    evolve_on_islands(run, DirectedOptions{kick_each_city, survey}, round.islands,
                      [&] { return may_gain(run) && (run.stop.is_paced() || ++done < epochs); });
  }

  const Assignment* assignment() const override {
    return survey_ && !is_cut_ ? &survey_->assignment : nullptr;
  }

 private:
  /// Offers a greedy tour after a descent. Returns whether the instance suits pieces.
  bool open_greedily(Run& run, Workload& work) {
    run.set_activity("greedy");
    const Deadline uncut = run.uncut_deadline();
    survey_ = quick_survey(run.instance, uncut);
    const ArcGraph graph(run.instance, *survey_);
    Random random(run.settings.seed);
    const Stopwatch building;
    const Tour& tour = greedy_tour_ =
        descended(graph, greedy_directed_tour(graph, random, uncut), run.deadline());
    run.offer(tour);
    run.measure(work);
    work.descent_pace = building.elapsed() * work.master_speed / work.cities;
    return run.stop.reason() || (run.best.is_allowed() && has_neighbourhoods(graph) &&
                                 tied_part(run.instance, survey_->candidates, tour) <=
                                     run.tuning.most_ties_without_kicks);
  }

  /// Few cities get many rounds, and those on the same candidates tend to end at the same tour. So
  /// the rounds take turns with several surveys.
  const ArcSurvey& survey_for_round(Run& run) {
    constexpr auto plans =
        std::to_array<AscentPlan>({{.start = FirstPrices::none},
                                   {.start = FirstPrices::assignment},
                                   {.start = FirstPrices::none, .is_wide = true}});
    const auto turn = static_cast<std::size_t>(run.stop.rounds_begun() - 1) % (plans.size() + 1);
    if (turn == 0 || run.instance.size() > run.tuning.most_cities_for_several_surveys)
      return *survey_;
    const auto [found, is_new] = other_surveys_.try_emplace(turn);
    if (is_new) {
      found->second =
          survey_by_ascent(run.instance, survey_->assignment, {}, plans[turn - 1], run.deadline());
    }
    return found->second;
  }

  /// With too little time to breed, the master kicks the tour by itself.
  void search_pieces(Run& run, const RoundPlan& round, Borders& borders) {
    if (round.search != Search::evolution) return kick_on_master(run);
    run.set_activity(round.seam_part > 0 ? "seams" : "eax");
    if (round.pieces == 1 && round.seam_part == 0 && !round.resumes_pieces) {
      if (!whole_survey_)
        whole_survey_ = survey_by_ascent(run.instance, {}, greedy_tour_, {}, run.deadline());
      const EaxOptions breeding{round.most_tours, 0, round.duration};
      evolve_on_islands(run, DirectedOptions{breeding, *whole_survey_}, round.islands);
      return;
    }
    run.saving.point.population = {};
    borders = improve_pieces(run, breeding_on_pieces(round, borders)).borders;
  }

  /// Copying a matrix, in pieces or to share it, may take all of a short run. So such a run first
  /// gets a fair tour by kicks, and a very short one does nothing else.
  void kick_if_short(Run& run) {
    constexpr Seconds short_run_per_weight = 100e-9;
    constexpr Seconds very_short_run_per_weight = 25e-9;
    constexpr double time_for_kicks = 0.1;
    const auto weights = static_cast<double>(run.instance.weights().size());
    const Seconds time = run.stop.is_paced() ? run.stop.time_left() : infinity;
    if (time < short_run_per_weight * weights)
      kick_on_master(run, time < very_short_run_per_weight * weights ? 1 : time_for_kicks);
  }

  /// For this part of the time that is left.
  void kick_on_master(Run& run, double part = 1) {
    run.set_activity("kick");
    const Deadline whole = run.deadline();
    const Deadline deadline = whole.part(part);
    const ArcGraph graph(run.instance, *survey_);
    DirectedSearch search(graph, run.best.tour());
    Random random(run.next_seed());
    search.descend(deadline);
    search.kick(std::numeric_limits<std::int64_t>::max(), random, deadline);
    run.offer(search.tour());
    if (part == 1) run.stop.set_stage_reason(StopReason::time_limit);
  }

  std::optional<ArcSurvey> survey_;
  std::map<std::size_t, ArcSurvey> other_surveys_;
  bool is_cut_ = false;
  Tour greedy_tour_;                       // If `is_cut_`, like the next.
  std::optional<ArcSurvey> whole_survey_;  // For rounds of one piece, since `survey_` is quick.
};

}  // namespace

std::unique_ptr<Kind> directed_kind() { return std::make_unique<DirectedKind>(); }

}  // namespace meguri::internal
