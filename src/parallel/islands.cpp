#include "parallel/islands.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>

#include "parallel/orders.hpp"

namespace meguri::internal {
namespace {

/// What the ranks tell each other after an epoch.
struct Standing {
  double objective = infinity;
  Length length = std::numeric_limits<Length>::max();
  int island = 0;  // Of those with that score the first, so that the ranks' number cannot matter.
  bool is_spent = true;
  std::int64_t progress = std::numeric_limits<std::int64_t>::max();

  void include(const Standing& other) {
    std::tie(objective, length, island) =
        std::min(std::tuple(objective, length, island),
                 std::tuple(other.objective, other.length, other.island));
    is_spent = is_spent && other.is_spent;
    progress = std::min(progress, other.progress);
  }
};

/// What the master then tells them.
struct Verdict {
  bool is_stopping = false;
  bool wants_population = false;
};

/// This rank's islands.
class Archipelago {
 public:
  Archipelago(Team& team, const IslandJob& job) : team_(team), total_(job.islands) {
    const Stopwatch watch;
    for (int index = team.rank(); index < total_; index += team.convened()) {
      islands_[index] = make_island(job, index);
    }
    busy_ = watch.elapsed();
  }

  void deal_out(const Population* heirs) {
    const auto progress = share(
        heirs != nullptr && !heirs->tours.empty() ? std::optional(heirs->progress) : std::nullopt);
    if (!progress) return;
    for (int index = 0; heirs != nullptr && index < total_; ++index) {
      std::vector<Tour> tours;
      for (int at = index; at < count(heirs->tours); at += total_)
        tours.push_back(heirs->tours[at]);
      team_.post(owner(index), Channel::populations, pack(tours));
    }
    for (const auto& [index, island] : islands_) {
      island->inherit(
          {unpack<std::vector<Tour>>(team_.receive(master_rank, Channel::populations)), *progress});
    }
    team_.flush();
  }

  /// All tours, on the master.
  std::vector<Tour> gather() {
    for (const auto& [index, island] : islands_)
      team_.post(master_rank, Channel::populations, pack(island->tours()));
    std::vector<Tour> all;
    for (int index = 0; team_.is_master() && index < total_; ++index) {
      auto tours = unpack<std::vector<Tour>>(team_.receive(owner(index), Channel::populations));
      std::ranges::move(tours, std::back_inserter(all));
    }
    team_.flush();
    return all;
  }

  void evolve(const Deadline& deadline) {
    const Stopwatch watch;
    for (const auto& [index, island] : islands_) island->evolve(deadline);
    busy_ += watch.elapsed();
  }

  /// Cuts the other ranks' epoch short, once the master's deadline has passed.
  void cancel() {
    for (Rank slave = 1; slave < team_.convened(); ++slave)
      team_.post(slave, Channel::orders, pack(Order(Cancel{})));
  }

  Standing agree() {
    Standing own;
    for (const auto& [index, island] : islands_) {
      own.include({island->best().objective, island->best().length, index, island->is_spent(),
                   island->progress()});
    }
    Standing all;
    for (const Bytes& bytes : team_.all_gather(pack(own))) all.include(unpack<Standing>(bytes));
    return all;
  }

  Solution broadcast_best(const Standing& standing) {
    Bytes tour;
    if (islands_.contains(standing.island)) tour = pack(islands_[standing.island]->best().tour);
    team_.broadcast(tour, owner(standing.island));
    return {unpack<Tour>(tour), standing.length, standing.objective};
  }

  /// The master's value. The others sleep while they wait for it.
  template <class T>
  T share(const T& value) {
    return unpack<T>(team_.all_gather(pack(value))[master_rank]);
  }

  std::vector<Seconds> busy_seconds() {
    std::vector<Seconds> busy;
    for (const Bytes& bytes : team_.all_gather(pack(busy_))) busy.push_back(unpack<Seconds>(bytes));
    return busy;
  }

  void learn(const Solution& best) {
    for (const auto& [index, island] : islands_) island->learn(best);
  }

  void migrate() {
    if (total_ == 1) return;
    for (const auto& [index, island] : islands_) {
      team_.post(owner(index + 1), Channel::migrants, pack(island->emigrate()));
    }
    // In the order of sending, which puts the way from the last island to the first at the end.
    for (int from = 0; from < total_; ++from) {
      if (owner(from + 1) != team_.rank()) continue;
      islands_[(from + 1) % total_]->immigrate(
          unpack<std::vector<Tour>>(team_.receive(owner(from), Channel::migrants)));
    }
    team_.flush();
  }

 private:
  Rank owner(int island) const { return island % total_ % team_.convened(); }

  Team& team_;
  int total_;
  Seconds busy_ = 0;
  std::map<int, std::unique_ptr<Island>> islands_;
};

Verdict judge(const IslandLead* lead, const Solution& best, bool is_spent) {
  if (lead == nullptr) return {};
  const bool is_stopping = !lead->on_best(best);
  return {is_stopping, !is_spent && lead->wants_population(is_stopping)};
}

}  // namespace

IslandsOutcome run_islands(Team& team, const IslandJob& job, const IslandLead* lead,
                           const Deadline& deadline) {
  Archipelago islands(team, job);
  islands.deal_out(lead != nullptr ? &lead->heirs : nullptr);
  Solution best;
  while (true) {
    islands.evolve(deadline);
    if (lead != nullptr && deadline.passed()) islands.cancel();
    const Standing standing = islands.agree();
    if (best.tour.empty() || std::pair(standing.objective, standing.length) < best.score()) {
      best = islands.broadcast_best(standing);
    }
    const Verdict verdict = islands.share(judge(lead, best, standing.is_spent));
    if (verdict.wants_population) {
      std::vector<Tour> tours = islands.gather();
      if (lead != nullptr) lead->on_population({std::move(tours), standing.progress});
    }
    if (standing.is_spent) return {IslandsEnd::spent, islands.busy_seconds()};
    if (verdict.is_stopping) return {IslandsEnd::stopped, islands.busy_seconds()};
    islands.learn(best);
    islands.migrate();
  }
}

}  // namespace meguri::internal
