#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "evolve/island.hpp"
#include "model/packed_tour.hpp"
#include "model/records/run_record.hpp"
#include "parallel/group.hpp"

namespace meguri::internal {

/// Links the members of a free group in a tree, with the leader at its root and the slowest at its
/// leaves. After each epoch a wave runs up the tree and down again, with the changes to the census
/// and any better tour. No member waits for a wave: one that is late only makes the news older. At
/// the end the members' results go up the tree.
///
/// When a member is absent, the others form a new tree, and count their census anew.
class IslandTree {
 public:
  /// The arguments must outlive this. Only `island` can have a census.
  IslandTree(Group& group, Island& island, const TourPacker& packer);

  /// The levels below the root of a tree of this many members.
  static int height_of(int members);

  /// The places of the members that are not absent.
  const std::vector<int>& present() const { return present_; }
  /// This member's index in `present()`.
  int index() const { return index_; }
  int depth() const { return height_of(index_ + 1); }
  bool is_root() const { return index_ == 0; }

  /// Reads the waves that have come, and sends those that are due. It does not change the island's
  /// tours, so it may be called at any poll.
  void attend();
  /// Starts the next wave.
  void end_epoch();

  /// The best tour that this member has heard of.
  const Solution& best() const { return best_; }
  void offer(const Solution& solution);
  /// Sends the best tour towards the root without waiting for a wave.
  void hasten_best();

  /// When the leader wants the results, if it has finished before its time.
  Seconds last_call() const { return last_call_; }
  void make_last_call(Seconds end);

  /// The results that children have sent, each only once.
  std::vector<Solution> take_results() { return std::exchange(results_, {}); }
  bool has_all_results() const;
  /// Of the subtrees whose results have come.
  const Exchanges& exchanges() const { return exchanges_; }
  bool have_all_finished() const { return have_all_finished_ && has_all_results(); }
  /// Sends this subtree's result to the parent. It is this member's last word.
  void send_result(const Solution& result, const Exchanges& exchanges, bool is_finished);

 private:
  struct Wave;

  struct Link {
    int place = 0;
    std::vector<Tally> agreed{};  // See EdgeCensus::changes_to_send.
    std::optional<std::pair<double, Length>> known_score{};
    bool is_owed = false;
    bool has_spoken = false;  // Since this member last passed a wave on.
  };

  void form();
  void read(Letter letter);
  void pass_on();
  void owe_children();
  void send(Link& link);
  bool has_ended(const Link& link) const { return ended_.contains(link.place); }
  bool knows_best(const Link& link) const;

  Group& group_;
  Island& island_;
  const TourPacker& packer_;
  int absences_seen_ = -1;
  std::vector<int> present_;
  int index_ = 0;
  std::optional<Link> parent_;
  std::vector<Link> children_;
  std::vector<Letter> early_;  // From members that already know of a later absence.
  bool is_wave_due_ = false;

  Solution best_;
  PackedTour packed_best_;  // Empty until it is needed.
  Seconds last_call_ = infinity;
  std::set<int> ended_;  // The members whose results have come.
  std::vector<Solution> results_;
  Exchanges exchanges_;
  bool have_all_finished_ = true;
};

}  // namespace meguri::internal
