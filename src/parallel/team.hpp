#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "support/numbers.hpp"
#include "support/varint.hpp"

namespace meguri::internal {

using Rank = int;
inline constexpr Rank master_rank = 0;

/// A packed message; see message.hpp. One packet may go to many ranks.
using Packet = std::shared_ptr<const Bytes>;

struct Arrival {
  Rank from = master_rank;
  Packet packet;
};

/// The ranks of a run, and messages of any size between two of them. This hides MPI from the rest
/// of the code, and lets threads stand in for ranks. Once it is made, no call waits for another
/// rank, so a rank that hangs or dies holds up nobody.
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
  /// Whether one rank may use an address from another. Such ranks cannot be lost one by one.
  virtual bool shares_memory() const { return false; }
  /// Called by a master that fails while others work. If they share its memory, they have stopped
  /// for good when this returns.
  virtual void abandon() {}
  /// Says that a rank was lost, so that messages may still be on their way when the team ends.
  virtual void expect_strays() {}

  /// Starts to send to another rank. Its messages arrive in the order of sending.
  virtual void post(Rank to, Packet packet) = 0;
  /// Moves messages along, and appends those that have arrived whole.
  virtual void poll(std::vector<Arrival>& arrivals) = 0;
  /// How many messages, or parts of long ones, are on their way to that rank and not yet taken.
  virtual int backlog(Rank /*to*/) const { return 0; }
  /// A number that rises whenever that rank sends or takes a message, or a part of a long one.
  virtual std::int64_t signs_of_life(Rank /*from*/) const { return 0; }
  /// Sleeps for at most this time.
  virtual void nap(Seconds longest) = 0;
};

}  // namespace meguri::internal
