#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <vector>

#include "parallel/station.hpp"

namespace meguri::internal {

/// A rank, and its speed as a part of the fastest's.
struct Member {
  Rank rank = master_rank;
  double speed = 1;
};

/// Thrown on a rank that waits within a task that can no longer be finished.
struct TaskDropped : std::exception {};

/// One rank's view of the ranks that work on one task, which may be itself alone. They are known by
/// their places in the group, and the first leads.
class Group {
 public:
  /// `attend` is the rank's other work, and must poll the station.
  Group(Station& station, Ticket ticket, Seconds end, std::function<void()> attend);

  /// Call this once the task has come.
  void set_members(std::vector<Member> members);

  Station& station() const { return station_; }
  Ticket ticket() const { return ticket_; }
  const std::vector<Member>& members() const { return members_; }
  int size() const { return count(members_); }
  int place() const { return place_; }
  int place_of(Rank rank) const;
  /// Whether the master has given up on that member. It does not come back.
  bool is_absent(int place) const { return station_.is_absent(members_[place].rank, ticket_); }

  /// When the task should end, on the team's clock. The master may change this.
  Seconds end() const { return end_; }
  Seconds time_left() const { return end_ - station_.now(); }
  /// Whether the master wants the task to end now.
  bool is_stopped() const { return is_stopped_; }
  /// Whether it does not even want the result.
  bool is_dropped() const { return is_dropped_; }
  /// Attends to the mail, unless it has done so within that time. Returns whether it has.
  bool poll(Seconds pause = 1e-3);
  /// Throws TaskDropped if the task is dropped meanwhile.
  void wait_until(const std::function<bool()>& is_ready);

  void send(int place, Topic topic, Bytes bytes) const {
    station_.send(members_[place].rank, topic, ticket_, std::move(bytes));
  }
  std::optional<Letter> take(Topic topic) const { return station_.take(topic, ticket_); }
  /// Waits for the next such letter. It polls `deadline`, so that its hook still runs, but it goes
  /// on waiting when that has passed. Throws TaskDropped.
  Letter receive(Rank from, Topic topic, const Deadline& deadline = Deadline());

 private:
  void read_notices();

  Station& station_;
  Ticket ticket_;
  Seconds end_;
  std::function<void()> attend_;
  std::vector<Member> members_;
  int place_ = 0;
  Seconds polled_at_ = -infinity;
  bool is_stopped_ = false;
  bool is_dropped_ = false;
};

}  // namespace meguri::internal
