#include "solve/rounds/rounds.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace meguri::internal {
namespace {

/// Islands on the whole instance, as the master follows them.
class IslandRound {
 public:
  IslandRound(Run& run, IslandJob job, const std::function<bool()>& goes_on)
      : run_(run), job_(std::move(job)), goes_on_(goes_on), packer_(job_.start) {
    const SavedIslands& saved = run.saving.point.population;
    populations_[0] = {{}, saved.progress, saved.time_used};
    for (const Tour& tour : saved.tours) populations_[0].tours.push_back(packer_.pack(tour));
  }

  Solution evolve() {
    Batch batch{.tasks = 1,
                .make = [&](int /*task*/) { return make(); },
                .accept = [&](int /*task*/, const TaskResult& result) { accept(result); },
                .timing = run_.timing(),
                .islands = job_.islands,
                .held = &run_.instance,
                .following = run_.following()};
    batch.following.populations = &populations_;
    if (run_.stop.is_paced()) {
      evolve_freely(std::move(batch));
    } else {
      evolve_in_step(std::move(batch));
    }
    if (is_finished_) run_.saving.point.population = {};
    if (!best_.tour.empty() || job_.start.empty()) return std::move(best_);
    return with_objective(run_.instance, run_.fleet, job_.start);
  }

 private:
  void evolve_freely(Batch batch) {
    const std::vector<Member> members = run_.master.best_ranks(job_.islands);
    run_.master.distribute(run_.instance, members, run_.deadline());
    const std::optional<Seconds> duration = duration_of(job_.options);
    batch.duration = std::min(duration.value_or(infinity), run_.stop.time_left());
    batch.layout = lay_out_one_task(members);
    // Several paced islands on one rank would compete for its time.
    if (duration) batch.islands = 0;
    batch.following.on_report = [&](int /*task*/, const TaskResult& report) {
      is_enough_ = !note_best(solution_of(report)) || is_enough_;
    };
    run_.master.run(batch, run_.deadline([&] {
      if (run_.saving.is_due()) {
        keep_population();
        run_.saving.save();
      }
      return is_enough_;
    }));
    if (is_finished_) return;
    if (!duration) run_.stop.set_stage_reason(StopReason::time_limit);
    // Paced islands that have used their time are through, even if one was cut short.
    is_finished_ = duration && !run_.stop.is_interrupted();
    if (!is_finished_) keep_population();
  }

  void evolve_in_step(Batch batch) {
    batch.layout = lay_out_one_task(run_.master.first_ranks(job_.islands));
    // If a rank is lost, the others start again and come to the same tours. The epochs that the run
    // has already seen must not count twice.
    const auto is_replay = [&] { return epochs_ <= epochs_seen_; };
    const Deadline deadline = run_.deadline();
    const IslandHooks hooks{
        .on_best =
            [&](const Solution& best) {
              ++epochs_;
              if (!is_replay()) is_enough_ = !note_best(best);
              return !(is_enough_ && epochs_ >= epochs_seen_) && !deadline.poll_passed();
            },
        .wants_population =
            [&](bool is_stopping) {
              return run_.saving.writes_checkpoints() && epochs_ >= epochs_seen_ &&
                     (is_stopping || run_.saving.is_due());
            },
        .on_population =
            [&](SavedIslands population) {
              run_.saving.point.population = std::move(population);
              if (!run_.saving.point.population.tours.empty() && run_.saving.is_due())
                run_.saving.save();
            }};
    batch.following.hooks = &hooks;
    run_.master.run(batch, deadline);
  }

  Task make() {
    epochs_seen_ = std::max(epochs_seen_, std::exchange(epochs_, 0));
    return {job_};
  }

  Solution solution_of(const TaskResult& result) const {
    return {packer_.unpack(result.tour), result.length, result.objective};
  }

  void offer(const Solution& best) {
    if (best_.tour.empty() || best.score() <= best_.score()) best_ = best;
    run_.offer(best);
  }

  /// Returns whether the islands should go on.
  bool note_best(const Solution& best) {
    offer(best);
    return !goes_on_ || goes_on_();
  }

  void accept(const TaskResult& result) {
    offer(solution_of(result));
    run_.exchanges += result.exchanges;
    is_finished_ = result.is_finished;
  }

  /// Takes the latest tours from free islands, for the next checkpoint.
  void keep_population() {
    const PackedIslands& packed = populations_[0];
    SavedIslands& saved = run_.saving.point.population;
    saved = {{}, packed.progress, packed.time_used};
    for (const PackedTour& tour : packed.tours) saved.tours.push_back(packer_.unpack(tour));
  }

  Run& run_;
  const IslandJob job_;
  const std::function<bool()>& goes_on_;
  TourPacker packer_;
  std::vector<PackedIslands> populations_{1};
  Solution best_;
  bool is_finished_ = false;
  bool is_enough_ = false;        // Whether `goes_on_` has said no.
  std::int64_t epochs_ = 0;       // Of this attempt.
  std::int64_t epochs_seen_ = 0;  // Of earlier ones.
};

}  // namespace

Solution evolve_on_islands(Run& run, const IslandOptions& options, int islands,
                           const std::function<bool()>& goes_on) {
  return evolve_on_islands_from(run, run.best.tour(), options, islands, goes_on);
}

Solution evolve_on_islands_from(Run& run, Tour start, const IslandOptions& options, int islands,
                                const std::function<bool()>& goes_on) {
  return IslandRound(run, {run.fleet, std::move(start), options, islands, run.next_seed()}, goes_on)
      .evolve();
}

}  // namespace meguri::internal
