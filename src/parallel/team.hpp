#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "support/deadline.hpp"

namespace meguri::internal {

/// A packed message; see message.hpp.
using Bytes = std::vector<char>;

using Rank = int;
inline constexpr Rank master_rank = 0;

/// Consecutive ranks.
struct Group {
  Rank first = master_rank;
  int size = 1;

  auto operator<=>(const Group&) const = default;  // NOLINT(modernize-use-nullptr): misfires.
};

/// Messages on different channels never overtake or block each other.
enum class Channel : std::uint8_t { orders, results, migrants, populations, collectives };

/// The ranks of a run, and messages of any size between them. This hides MPI from the rest of the
/// code, and lets threads stand in for ranks. A rank that has to wait for long sleeps, where MPI
/// would spin.
class Team {
 public:
  /// This process by itself, without MPI.
  static std::unique_ptr<Team> alone();
  // Only the builds with MPI define these two.
  /// Collective: all ranks of the job.
  static std::unique_ptr<Team> world();
  /// Collective: the ranks of the communicator with this Fortran handle, on a copy of it.
  static std::unique_ptr<Team> of(int communicator);

  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  virtual ~Team() = default;

  virtual Rank rank() const = 0;
  virtual int size() const = 0;
  bool is_master() const { return rank() == master_rank; }
  /// Whether one rank may use an address from another.
  virtual bool shares_memory() const { return false; }
  /// Called by a master that fails while others work. If they share its memory, they have stopped
  /// for good when this returns.
  virtual void abandon() {}

  /// Starts to send, and returns at once. Later calls on the team move the message along.
  virtual void post(Rank to, Channel channel, Bytes bytes) = 0;
  /// Waits until every posted message has left.
  virtual void flush() = 0;
  /// A rank whose message has arrived, if there is one. Never waits, and moves messages along.
  virtual std::optional<Rank> poll(Channel channel) = 0;
  /// Waits for the next message from that rank.
  virtual Bytes receive(Rank from, Channel channel) = 0;

  /// Called by every rank of a group: the collectives that follow are among that group only.
  virtual void select_group(Group group) = 0;
  virtual Group group() const = 0;
  /// Collective: every rank gets each rank's bytes, which must be short and of one length. A rank
  /// that waits keeps polling `deadline`, so that its hook still runs, but never stops waiting.
  virtual std::vector<Bytes> exchange(const Bytes& bytes,
                                      const Deadline& deadline = Deadline()) = 0;

  // These collectives spin while they wait, so they should follow an `exchange`.
  /// Every rank gets the root's bytes.
  virtual void broadcast(Bytes& bytes, Rank root) = 0;
  /// Every rank gets each rank's bytes, whose sizes all ranks know.
  virtual std::vector<Bytes> all_gather(const Bytes& bytes, const std::vector<int>& sizes) = 0;
  /// Every rank gets the sums of all ranks' numbers, modulo 2¹⁶.
  virtual void add_up(std::span<std::uint16_t> numbers) = 0;

  /// Polls `is_ready`, with ever longer sleeps, and counts the time as idle.
  void wait_until(const std::function<bool()>& is_ready);

  /// The time that this rank has spent waiting for others.
  Seconds idle_seconds() const { return idle_seconds_; }
  std::int64_t bytes_sent() const { return bytes_sent_; }

 protected:
  void count_sent(std::int64_t bytes) { bytes_sent_ += bytes; }

 private:
  /// Sleeps for at most this time.
  virtual void nap(Seconds longest);

  Seconds idle_seconds_ = 0;
  std::int64_t bytes_sent_ = 0;
};

/// Wraps a hook so that it runs at most once a millisecond, and never again once it has said stop.
/// Tasks are sent ahead of time, so the pause delays only a cancellation.
Deadline::PollHook throttled(Deadline::PollHook hook);

}  // namespace meguri::internal
