#include "parallel/islands.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <tuple>
#include <utility>

#include "parallel/collectives.hpp"
#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

/// What the ranks tell each other after an epoch.
struct EpochStatus {
  double objective = infinity;
  Length length = std::numeric_limits<Length>::max();
  int island = 0;  // The best one. Ties go to the lowest index, whatever the number of ranks.
  int emigrants = std::numeric_limits<int>::max();
  std::int64_t progress = std::numeric_limits<std::int64_t>::max();
  std::int64_t crossings = 0;
  bool is_finished = true;
  bool is_past_deadline = false;
  bool has_hooks = false;

  void include(const EpochStatus& other) {
    std::tie(objective, length, island) =
        std::min(std::tuple(objective, length, island),
                 std::tuple(other.objective, other.length, other.island));
    emigrants = std::min(emigrants, other.emigrants);
    progress = std::min(progress, other.progress);
    crossings += other.crossings;
    is_finished = is_finished && other.is_finished;
    is_past_deadline = is_past_deadline || other.is_past_deadline;
    has_hooks = has_hooks || other.has_hooks;
  }
};

/// What the leader's hooks decide after an epoch.
struct EpochDecision {
  bool is_stopping = false;
  bool wants_population = false;
};

/// This rank's islands. Every method but `evolve` and `receive_best` is collective.
class LocalIslands {
 public:
  LocalIslands(Group& group, const Islands& islands, int total, const Deadline& deadline)
      : group_(group),
        deadline_(deadline),
        total_(total),
        own_(even_slice(total, group.size(), group.place())),
        islands_(islands) {}

  /// Collects up to `most` tours of each island on the leader.
  std::vector<Tour> gather(int most) {
    for (const auto& island : islands_) group_.send(0, Topic::step, pack(island->tours(most)));
    std::vector<Tour> all;
    for (int index = 0; group_.place() == 0 && index < total_; ++index)
      std::ranges::move(from_owner<std::vector<Tour>>(index), std::back_inserter(all));
    return all;
  }

  void evolve() {
    for (const auto& island : islands_) island->evolve(deadline_);
  }

  EpochStatus exchange_status(bool has_hooks) {
    EpochStatus own{.is_past_deadline = deadline_.poll_passed(), .has_hooks = has_hooks};
    for (int index = own_.first; index < own_.end; ++index) {
      const Island& island = at(index);
      own.include({island.best().objective, island.best().length, index, island.emigrants_offered(),
                   island.progress(), island.crossings(), island.is_finished()});
    }
    EpochStatus all;
    for (const EpochStatus& of_rank : gather_values(group_, own, deadline_)) all.include(of_rank);
    return all;
  }

  Solution broadcast_best(const EpochStatus& status) {
    const int root = owner(status.island);
    Solution best = root == group_.place() ? at(status.island).best() : Solution();
    broadcast_value(group_, best, root, deadline_);
    return best;
  }

  void receive_best(const Solution& best) {
    for (const auto& island : islands_) island->receive_best(best);
  }

  void pool_censuses() {
    if (total_ == 1 || islands_[0]->census() == nullptr) return;
    changes_.clear();
    for (const auto& island : islands_) island->census()->report_changes(changes_);
    add_up(group_, changes_, deadline_);
    for (const auto& island : islands_) island->census()->apply_pooled_changes(changes_);
  }

  /// Tours move on by 1, 2, 4, ... islands in turn, which mixes them in the fewest steps. Returns
  /// how many moved.
  std::int64_t migrate(int tours) {
    if (total_ == 1 || tours == 0) return 0;
    const int shift = 1 << migrations_++ % migrations_to_mix(total_);
    for (int from = own_.first; from < own_.end; ++from)
      group_.send(owner((from + shift) % total_), Topic::step, pack(at(from).emigrate(tours)));
    // Messages from one rank arrive in the order of sending.
    for (int from = 0; from < total_; ++from) {
      const int to = (from + shift) % total_;
      if (to < own_.first || to >= own_.end) continue;
      at(to).immigrate(from_owner<std::vector<Solution>>(from));
    }
    return std::int64_t{tours} * total_;
  }

 private:
  Island& at(int index) const { return *islands_[index - own_.first]; }
  /// The member that holds the island: the inverse of `even_slice`.
  int owner(int island) const {
    return static_cast<int>(((island + std::int64_t{1}) * group_.size() - 1) / total_);
  }
  template <class T>
  T from_owner(int island) {
    const Rank from = group_.members()[owner(island)].rank;
    return unpack<T>(group_.receive(from, Topic::step, deadline_).bytes());
  }

  Group& group_;
  const Deadline& deadline_;
  int total_;
  Slice own_;
  const Islands& islands_;
  std::vector<Tally> changes_;
  int migrations_ = 0;
};

EpochDecision decide(const IslandHooks* hooks, const Solution& best, const EpochStatus& status) {
  if (hooks == nullptr) return {status.is_past_deadline};
  const bool is_stopping = !hooks->on_best(best) || status.is_past_deadline;
  return {is_stopping, !status.is_finished && hooks->wants_population(is_stopping)};
}

}  // namespace

int tours_saved_by_each(int islands, City cities) {
  constexpr double most_saved_cities = 1e8;
  return static_cast<int>(std::max(1.0, most_saved_cities / islands / cities));
}

IslandsOutcome run_in_step(Group& group, const Islands& own, const IslandJob& job,
                           const IslandHooks* hooks, const Deadline& deadline) {
  LocalIslands islands(group, own, job.islands, deadline);
  Solution best;
  for (std::int64_t migrations = 0;;) {
    islands.evolve();
    const EpochStatus status = islands.exchange_status(hooks != nullptr);
    if (best.tour.empty() || std::pair(status.objective, status.length) < best.score())
      best = islands.broadcast_best(status);
    EpochDecision decision = decide(hooks, best, status);
    if (status.has_hooks) broadcast_value(group, decision, 0, deadline);
    if (decision.wants_population) {
      std::vector<Tour> tours = islands.gather(tours_saved_by_each(job.islands, count(best.tour)));
      if (hooks != nullptr) hooks->on_population({std::move(tours), status.progress});
    }
    if (status.is_finished || decision.is_stopping)
      return {status.is_finished, std::move(best), {job.islands, status.crossings, migrations}};
    islands.pool_censuses();
    islands.receive_best(best);
    migrations += islands.migrate(status.emigrants);
  }
}

}  // namespace meguri::internal
