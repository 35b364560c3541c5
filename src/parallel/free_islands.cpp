#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "parallel/island_tree.hpp"
#include "parallel/islands.hpp"
#include "parallel/migration.hpp"
#include "support/recurrence.hpp"

namespace meguri::internal {
namespace {

constexpr Seconds least_for_results = 1e-3;

/// The time for results to go up one level of the tree and be merged there.
Seconds time_for_level(const Group& group, City cities) {
  constexpr Seconds for_messages = 1.5e-3;
  constexpr Seconds per_city = 0.1e-6;
  constexpr double most_of_time = 0.03;
  return std::min(for_messages + per_city * cities,
                  most_of_time * std::max(0.0, group.time_left()));
}

/// A rank that shares its core may not get it back for some turns of the system's scheduler.
Seconds time_without_core(const Group& group) {
  constexpr Seconds turn = 4e-3;
  return std::min(turn * (1 / group.station().speed().share - 1),
                  0.05 * std::max(0.0, group.time_left()));
}

Recurrence reports_every(Seconds interval) {
  constexpr double pause_per_report = 20;
  return {interval, interval, pause_per_report};
}

/// One member's side of a free group.
class FreeIslands {
 public:
  FreeIslands(Group& group, const Islands& islands, const IslandJob& job,
              const IslandReports& reports, bool is_end_firm, const Deadline& deadline)
      : group_(group),
        islands_(islands),
        job_(job),
        reports_(reports),
        outer_(deadline),
        packer_(reports.packer),
        tree_(group, *islands[0], packer_),
        migration_(group, tree_, packer_),
        for_level_(time_for_level(group, count(islands[0]->best().tour))),
        without_core_(time_without_core(group)),
        cut_off_(group.station().now() + deadline.remaining()),
        is_end_firm_(is_end_firm),
        planned_end_(group.end()),
        is_paced_(duration_of(job.options).has_value()),
        best_reports_(reports_every(reports.best_every)),
        population_reports_(reports_every(reports.population_every)) {
    for (const auto& island : islands) island->set_pause([this] { return pause(); });
    if (!job.start.empty()) reported_ = islands[0]->best().score();
  }

  IslandsOutcome run() {
    while (!has_finished() && !deadline_.poll_passed()) {
      for (const auto& island : islands_) island->evolve(deadline_);
      end_epoch();
    }
    if (!has_finished() && reports_.population_every < infinity && !group_.is_dropped())
      send_population();
    return merge_results();
  }

 private:
  bool has_finished() const { return std::ranges::all_of(islands_, &Island::is_finished); }
  bool is_group_whole() const { return count(tree_.present()) == group_.size(); }
  Island& migrating() const { return *islands_[epochs_ % count(islands_)]; }
  Seconds end() const { return std::min(group_.end(), tree_.last_call()); }
  Seconds time_for_results() const {
    return for_level_ * IslandTree::height_of(group_.size()) + without_core_;
  }

  /// The deadline's hook, which must leave the islands' tours alone. A member ends early enough for
  /// its result to reach the leader.
  bool attend() {
    const bool has_passed = outer_.poll_passed();
    const Seconds now = group_.station().now();
    if (now >= attended_at_ + 1e-3) {
      attended_at_ = now;
      read_mail();
    }
    const Seconds last = std::min(cut_off_, is_end_firm_ ? end() : tree_.last_call());
    return has_passed ||
           now >= last - tree_.depth() * for_level_ - (tree_.is_root() ? 0 : without_core_);
  }

  void read_mail() {
    tree_.attend();
    if (end() == planned_end_ || !is_paced_) return;
    const Seconds now = group_.station().now();
    // Only a change by the master makes the work smaller; a last call comes when it is done.
    if (end() == group_.end() && planned_end_ > now)
      capacity_ *= std::max(0.0, end() - now) / (planned_end_ - now);
    planned_end_ = end();
    for (const auto& island : islands_) island->repace(end() - now - time_for_results());
  }

  /// Runs between generations, where tours may come and go.
  bool pause() {
    constexpr Seconds between_looks = 50e-6;
    if (group_.size() > 1 && group_.poll(between_looks)) read_mail();
    // A founding island has no tours to spare yet, and lets invitations wait.
    if (epochs_ > 0 && migrating().migrates()) migration_.answer(migrating());
    if (epochs_ > 0 && delivered_ != tree_.best().score()) deliver_best();
    report_if_due();
    return migration_.awaits_migrants();
  }

  void end_epoch() {
    offer_own_best();
    if (deadline_.poll_passed()) return;
    ++epochs_;
    fit_work_to_speed();
    // Some islands have epochs of microseconds, which are not worth a message each.
    if (const Seconds now = group_.station().now(); now >= waved_at_ + 100e-6) {
      waved_at_ = now;
      tree_.end_epoch();
      tree_.attend();
      migration_.invite(migrating());
    }
    migrate_on_this_rank();
    deliver_best();
    if (!migrating().migrates()) migration_.decline();
    pause();
  }

  /// Paced islands that are done before their time have done all that pays, so slower ones get only
  /// a little longer. Others are waited for, unless a result may have gone to an absent member.
  void make_last_call_if_due() {
    if (!tree_.is_root() || tree_.last_call() < infinity || (!is_paced_ && is_group_whole()))
      return;
    const Seconds more = std::min(age_.elapsed() / 4 + time_for_results(), group_.time_left());
    tree_.make_last_call(group_.station().now() + std::max(more, least_for_results));
  }

  void offer_own_best() {
    for (const auto& island : islands_) tree_.offer(island->best());
  }

  void deliver_best() {
    delivered_ = tree_.best().score();
    // A copy, since mail may replace the best tour while an island crosses with it.
    const Solution best = tree_.best();
    for (const auto& island : islands_) island->receive_best(best);
  }

  void migrate_on_this_rank() {
    for (int from = 0; count(islands_) > 1 && from < count(islands_); ++from) {
      const int tours = islands_[from]->emigrants_offered();
      islands_[(from + 1) % count(islands_)]->immigrate(islands_[from]->emigrate(tours));
      local_migrations_ += tours;
    }
  }

  /// The islands sized their work in their first epoch, for the time and the speed that they had.
  void fit_work_to_speed() {
    constexpr double least_part_to_bear = 0.6;
    const double share = group_.station().speed().share;
    if (epochs_ == 1) capacity_ = 1 / share;
    if (capacity_ * share > least_part_to_bear) return;
    for (const auto& island : islands_) island->expect_less(std::pow(capacity_ * share, 0.75));
    capacity_ = 1 / share;
  }

  void report_if_due() {
    constexpr int of_a_few_pulses = 4;
    if (best_reports_.is_due()) best_reports_.run([&] { send_best(); });
    if (population_reports_.is_due() &&
        group_.station().team().backlog(master_rank) < of_a_few_pulses)
      population_reports_.run([&] { send_population(); });
  }

  void send_best() {
    for (const auto& island : islands_) island->update_best();
    offer_own_best();
    tree_.hasten_best();
    if (!tree_.is_root() || reported_ == tree_.best().score()) return;
    reported_ = tree_.best().score();
    const Station::Doing sending(group_.station(), &RankTime::sending);
    reports_.send_best(tree_.best());
  }

  void send_population() {
    const Station::Doing sending(group_.station(), &RankTime::sending);
    PackedIslands saved{{}, islands_[0]->progress(), std::min(1.0, islands_[0]->time_used())};
    for (const auto& island : islands_) {
      saved.progress = std::min(saved.progress, island->progress());
      for (const Tour& tour :
           island->tours(tours_saved_by_each(job_.islands, count(island->best().tour)))) {
        saved.tours.push_back(packer_.pack(tour));
        group_.station().show_life();
      }
    }
    reports_.send_population(saved);
  }

  /// Takes in the children's results as they come, and passes the whole on.
  IslandsOutcome merge_results() {
    Island& own = *islands_[0];
    const Deadline for_merging(infinity, [&] { return outer_.poll_passed(); });
    // After a loss, the root that would make the last call may already have left.
    const Seconds patience_after_loss = has_finished() ? 1 + age_.elapsed() / 2 : infinity;
    Countdown since_loss(patience_after_loss);
    for (bool is_last = false; !is_last;) {
      std::vector<Solution> results;
      group_.station().wait_until([&] {
        if (has_finished()) make_last_call_if_due();
        is_last = attend();
        read_mail();
        results = tree_.take_results();
        if (is_group_whole()) since_loss = Countdown(patience_after_loss);
        is_last = is_last || tree_.has_all_results() ||
                  (since_loss.passed() && tree_.last_call() == infinity);
        return is_last || !results.empty();
      });
      for (Solution& result : results) {
        tree_.offer(result);
        own.absorb(std::move(result), for_merging);
      }
    }
    offer_own_best();
    IslandsOutcome outcome{has_finished() && tree_.have_all_finished(), tree_.best(),
                           tree_.exchanges()};
    outcome.exchanges += {count(islands_), 0, migration_.emigrants() + local_migrations_};
    for (const auto& island : islands_) outcome.exchanges.crossings += island->crossings();
    // A member's own tour may hold gains that a shorter one from elsewhere lacks.
    tree_.send_result(has_finished() ? own.best() : outcome.best, outcome.exchanges,
                      outcome.is_finished);
    outcome.is_of_all = tree_.is_root();
    return outcome;
  }

  using Score = std::optional<std::pair<double, Length>>;

  Group& group_;
  const Islands& islands_;
  const IslandJob& job_;
  const IslandReports& reports_;
  const Deadline& outer_;
  const Deadline deadline_{infinity, [this] { return attend(); }};
  const TourPacker& packer_;
  IslandTree tree_;
  Migration migration_;
  Seconds for_level_;
  Seconds without_core_;
  Seconds cut_off_;
  bool is_end_firm_;
  Seconds planned_end_;
  bool is_paced_;
  Recurrence best_reports_;
  Recurrence population_reports_;

  Stopwatch age_;
  int epochs_ = 0;
  Seconds attended_at_ = 0;
  Seconds waved_at_ = -infinity;
  /// The part of their planned work that the islands could do if this rank had its whole core.
  double capacity_ = 1;
  Score reported_;
  Score delivered_;
  std::int64_t local_migrations_ = 0;
};

}  // namespace

Seconds time_for_free_islands(const Group& group, City cities) {
  if (group.size() == 1) return group.time_left();
  return group.time_left() - time_for_level(group, cities) * IslandTree::height_of(group.size()) -
         time_without_core(group);
}

IslandsOutcome run_freely(Group& group, const Islands& islands, const IslandJob& job,
                          const IslandReports& reports, bool is_end_firm,
                          const Deadline& deadline) {
  return FreeIslands(group, islands, job, reports, is_end_firm, deadline).run();
}

}  // namespace meguri::internal
