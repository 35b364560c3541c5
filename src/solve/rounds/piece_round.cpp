#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "improve/pieces.hpp"
#include "improve/regions.hpp"
#include "improve/saved_pieces.hpp"
#include "support/recurrence.hpp"

namespace meguri::internal {
namespace {

/// Joining takes time for each city, so it gets only a small part of the master's. Without a goal
/// that may end the run, it is only for the user's eyes, and gets less.
Recurrence joins_during_round(const Run& run) {
  constexpr Seconds first_pause_per_city = 1e-6;
  const Budget& budget = run.settings.budget;
  return {first_pause_per_city * run.instance.size(), 0, budget.target || budget.gap ? 20. : 200.};
}

/// Whether the pieces of a matrix are so small that sending them takes less time than sharing it.
bool has_small_matrices(const Run& run, const PieceRound& round) {
  constexpr double most_weights = 1e7;
  const double cities = run.instance.size() * (round.seam_part > 0 ? round.seam_part : 1);
  const auto whole = static_cast<double>(run.instance.weights().size());
  return run.instance.is_directed() &&
         cities * cities / round.pieces <= std::min(most_weights, whole / 3);
}

/// One round on pieces. Task i is piece i; any further tasks are copies.
class PieceRoundRun {
 public:
  PieceRoundRun(Run& run, const PieceRound& round)
      : run_(run),
        round_(round),
        held_(has_small_matrices(run, round) ? nullptr : distribute_if_matrix(run)),
        end_(round.duration),
        ranks_(run.master.fastest_ranks(has_groups() ? round.islands : run.master.ranks())),
        pieces_(round.is_resumed ? resume() : cut()) {}

  PieceRoundEnd improve() {
    const Seed seed = run_.next_seed();
    Batch batch{.make = [&](int task) { return make(task, seed); },
                .accept = [&](int task, const TaskResult& result) { accept(task, result); },
                .timing = run_.timing(),
                .held = held_};
    choose_tasks(batch);
    if (is_breeding()) {
      batch.following = run_.following();
      batch.following.on_report = [&](int task, const TaskResult& report) { note(task, report); };
      if (saved_ != nullptr) batch.following.populations = &saved_->populations;
    }
    run_.master.run(batch, run_.deadline([&] {
      if (run_.stop.is_paced()) offer_and_save_if_due();
      return false;
    }));
    offer();
    // A path's best ends may lie in different pieces. Offered as a tour, it is reopened at them.
    if (run_.instance.open_end() != no_city) run_.offer(run_.best.tour());
    if (saved_ != nullptr && !run_.stop.is_interrupted()) run_.saving.point.round.reset();
    return {borders_, std::max(searching_, 1e-6) / run_.instance.size()};
  }

 private:
  bool is_paced() const { return round_.duration < infinity; }
  bool is_breeding() const { return std::holds_alternative<EaxOptions>(round_.search); }
  bool has_groups() const { return round_.islands > round_.pieces; }
  RegionId searched_pieces() const { return pieces_.size() - 1; }

  double speed_of_ranks() const {
    double sum = 0;
    for (const Member& member : ranks_) sum += member.speed;
    return sum;
  }

  Pieces cut() {
    const SearchInstance& instance = run_.instance;
    const double cities = instance.size() * (round_.seam_part > 0 ? round_.seam_part : 1);
    if (is_paced())
      layout_ =
          lay_out_new_pieces(ranks_, round_.pieces, has_groups(), round_.largest_piece / cities);
    borders_ = {is_paced() ? layout_.sizes : RegionSizes(round_.pieces, 1), run_.next_seed()};
    const std::vector<RegionId> region_of = draw_regions();
    const RegionId pieces = count(borders_.sizes);
    if (!is_paced() || !is_breeding() || !run_.saving.writes_checkpoints() ||
        !run_.best.is_allowed())
      return {instance, run_.best.solution(), region_of, pieces + 1};

    // The pieces number their cities by the tour, so it must be as a resumed run will find it.
    Solution whole = run_.best.solution();
    whole.tour = run_.canonical.reduce(run_.canonical.expand(whole.tour));
    const auto& options = std::get<EaxOptions>(round_.search);
    const Seconds effort = std::max(0.0, round_.duration) * speed_of_ranks();
    saved_ = &run_.saving.point.round.emplace(
        SavedRound{whole.tour, visits_of(whole.tour, region_of), std::vector<SavedPiece>(pieces),
                   std::vector<PackedIslands>(pieces), effort, effort, options.population,
                   options.ascent_steps, borders_.seed,
                   round_.seam_part > 0 ? RegionSizes() : borders_.sizes});
    return {instance, whole, region_of, pieces + 1};
  }

  std::vector<RegionId> draw_regions() const {
    if (!round_.regions.empty()) return round_.regions;
    const SearchInstance& instance = run_.instance;
    const Tour& tour = run_.best.tour();
    Random random(borders_.seed);
    std::vector<RegionId> region_of =
        round_.seam_part > 0
            ? divide_along_borders(instance, round_.seams, round_.seam_part, borders_.sizes, random)
            : divide_into_regions(instance, tour, borders_.sizes, random);
    if (instance.open_end() == no_city) return region_of;
    // An end of a path can move only within a piece that holds the open end, so that joins the
    // region of one of the two ends.
    const auto at =
        static_cast<Position>(std::ranges::find(tour, instance.open_end()) - tour.begin());
    const Position beside = (at + (random.coin() ? 1 : count(tour) - 1)) % count(tour);
    region_of[instance.open_end()] = region_of[tour[beside]];
    return region_of;
  }

  Pieces resume() {
    SavedRound& saved = run_.saving.point.round.value();
    saved_ = &saved;
    borders_ = {saved.sizes_of_regions, saved.seed_of_borders};
    Pieces pieces(run_.instance, with_length(run_.instance, saved.tour), regions_of(saved),
                  count(saved.pieces) + 1);
    std::vector<double> sizes(saved.pieces.size());
    for (RegionId id = 0; id < count(sizes); ++id) {
      if (!saved.pieces[id].best.empty())
        pieces.accept(id, unpack_order(saved.pieces[id].best), id);
      if (!saved.pieces[id].is_done && pieces.cities_in(id) >= smallest_searchable_piece)
        sizes[id] =
            pieces.cities_in(id) * std::max(least_part_left, 1 - saved.populations[id].time_used);
    }
    layout_ = lay_out_given_tasks(ranks_, std::move(sizes), true);
    return pieces;
  }

  void choose_tasks(Batch& batch) {
    const auto is_too_small = [&](RegionId id) {
      return pieces_.cities_in(id) < smallest_searchable_piece;
    };
    for (RegionId id = 0; id < searched_pieces(); ++id) {
      if (is_paced() || !is_too_small(id)) piece_of_.push_back(id);
    }
    // Kicks are random, so a slave that would get no piece kicks a copy of another's; the best
    // wins.
    const auto* lk = std::get_if<LkOptions>(&round_.search);
    const int slaves = lk != nullptr && lk->kicks_per_city > 0 ? run_.useful_slaves() : 0;
    for (int copy = 0; !piece_of_.empty() && count(piece_of_) < slaves; ++copy) {
      const RegionId id = piece_of_[copy];
      if (is_paced() && count(piece_of_) < count(layout_.lanes)) {
        layout_.lanes[piece_of_.size()].tasks.push_back(count(piece_of_));
        layout_.sizes.push_back(layout_.sizes[id]);
      }
      piece_of_.push_back(id);
    }
    batch.tasks = count(piece_of_);
    batch.islands = is_paced() ? 0 : round_.islands;
    batch.duration = end_.remaining();
    for (Lane& lane : layout_.lanes)
      std::erase_if(lane.tasks, [&](int task) { return is_too_small(piece_of_[task]); });
    batch.layout = layout_;
  }

  Task make(int task, Seed seed) const {
    return {PieceWork{piece_for_task(run_, pieces_.extract(piece_of_[task]), held_), round_.search,
                      true},
            stream_seed(seed, task)};
  }

  /// Reports are taken in only when the tour is next joined, since a later one may replace them.
  void note(int task, const TaskResult& report) {
    reports_[task] = report.tour;
    has_gains_ = true;
  }

  void accept(int task, const TaskResult& result) {
    reports_.erase(task);
    take_in(task, result.tour);
    has_gains_ = true;
    searching_ += result.seconds * result.speed;
    run_.exchanges += result.exchanges;
    if (saved_ != nullptr && (result.is_finished || !run_.stop.is_interrupted())) {
      saved_->pieces[task].is_done = true;
      saved_->populations[task] = {};
    }
    // Which pieces are done by now depends on the clock, so a repeatable run must not join them.
    if (!run_.stop.is_paced() && run_.saving.is_due()) run_.saving.save();
  }

  void take_in(int task, const PackedTour& tour) {
    const bool is_kept = pieces_.accept(piece_of_[task], unpack_order(tour), task);
    if (is_kept && saved_ != nullptr) saved_->pieces[task].best = tour;
  }

  void offer() {
    for (const auto& [task, tour] : std::exchange(reports_, {})) take_in(task, tour);
    run_.offer(pieces_.join());
    has_gains_ = false;
    if (saved_ != nullptr) {
      saved_->effort_left = std::clamp(end_.remaining() * speed_of_ranks(), 0.0, saved_->effort);
    }
  }

  void offer_and_save_if_due() {
    const auto join = [&] { joins_.run([&] { offer(); }); };
    // A cancelled run saves at once, and may be killed soon after.
    const bool is_urgent = run_.stop.is_cancelled() && !std::exchange(was_cancelled_, true);
    if (run_.saving.is_due()) {
      run_.saving.save(join);
    } else if (has_gains_ && (is_urgent || joins_.is_due())) {
      join();
    }
  }

  Run& run_;
  const PieceRound& round_;
  const SearchInstance* held_;
  Countdown end_;
  std::vector<Member> ranks_;
  Layout layout_;
  Borders borders_;
  SavedRound* saved_ = nullptr;  // The run's, if checkpoints hold this round.
  Pieces pieces_;                // `cut` or `resume` makes it, and sets the three members above.
  std::vector<RegionId> piece_of_;
  std::map<int, PackedTour> reports_;
  bool has_gains_ = false;
  bool was_cancelled_ = false;
  Recurrence joins_ = joins_during_round(run_);
  Seconds searching_ = 0;
};

}  // namespace

PieceRoundEnd improve_pieces(Run& run, const PieceRound& round) {
  return PieceRoundRun(run, round).improve();
}

std::variant<SearchInstance, Excerpt> piece_for_task(const Run& run, Excerpt excerpt,
                                                     const SearchInstance* held) {
  if (held == nullptr) return excerpt.to_instance(run.instance).value();
  return excerpt;
}

const SearchInstance* distribute_if_matrix(Run& run) {
  if (run.instance.has_points()) return nullptr;
  run.master.distribute(run.instance, run.master.fastest_ranks(run.master.ranks()), run.deadline());
  return &run.instance;
}

}  // namespace meguri::internal
