#include "parallel/islands.hpp"

#include <limits>
#include <map>
#include <memory>
#include <utility>

namespace meguri {
namespace {

/// What the ranks tell each other after an epoch.
struct Standing {
  Length length = std::numeric_limits<Length>::max();
  int island = 0;  // Of those with that length the first, so that the ranks' number cannot matter.
  bool is_spent = true;

  void include(const Standing& other) {
    std::tie(length, island) =
        std::min(std::pair(length, island), std::pair(other.length, other.island));
    is_spent = is_spent && other.is_spent;
  }
};

/// This rank's islands.
class Archipelago {
 public:
  Archipelago(Team& team, const IslandJob& job) : team_(team), total_(job.islands) {
    for (int index = team.rank(); index < total_; index += team.size()) {
      islands_[index] = make_island(job, index);
    }
  }

  void evolve(const Deadline& deadline) {
    for (const auto& [index, island] : islands_) island->evolve(deadline);
  }

  Standing agree() {
    Standing own;
    for (const auto& [index, island] : islands_) {
      own.include({island->best().length, index, island->is_spent()});
    }
    Standing all;
    for (const Bytes& bytes : team_.all_gather(pack(own))) all.include(unpack<Standing>(bytes));
    return all;
  }

  Solution broadcast_best(const Standing& standing) {
    Bytes tour;
    if (islands_.contains(standing.island)) tour = pack(islands_[standing.island]->best().tour);
    team_.broadcast(tour, owner(standing.island));
    return {unpack<Tour>(tour), standing.length};
  }

  bool does_any_rank(bool wish) {
    const std::vector<Bytes> wishes = team_.all_gather(pack(wish));
    return std::ranges::any_of(wishes, unpack<bool>);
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
  Rank owner(int island) const { return island % total_ % team_.size(); }

  Team& team_;
  int total_;
  std::map<int, std::unique_ptr<Island>> islands_;
};

}  // namespace

void run_islands(Team& team, const IslandJob& job, const EpochObserver& observe,
                 const Deadline::Interrupt& interrupt) {
  const Deadline deadline(job.allowance, interrupt);
  Archipelago islands(team, job);
  Solution best;
  while (true) {
    islands.evolve(deadline);
    const Standing standing = islands.agree();
    if (best.tour.empty() || standing.length < best.length) best = islands.broadcast_best(standing);
    const bool wants_to_stop = (observe && !observe(best)) || deadline.passed();
    if (standing.is_spent || islands.does_any_rank(wants_to_stop)) return;
    islands.learn(best);
    islands.migrate();
  }
}

}  // namespace meguri
