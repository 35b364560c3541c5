#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/types.hpp"
#include "parallel/message.hpp"

namespace meguri::internal {

using Rank = int;
inline constexpr Rank master_rank = 0;

/// Messages on different channels never overtake or block each other.
enum class Channel : std::uint8_t { orders, results, migrants, populations };

/// The ranks of a run and the messages between them, of any size. A rank that waits for long
/// sleeps, where MPI would spin.
class Team {
 public:
  /// This process by itself, without MPI.
  static std::unique_ptr<Team> alone();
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

  /// Returns at once; the message leaves during later calls.
  virtual void post(Rank to, Channel channel, Bytes bytes) = 0;
  /// Waits until every posted message has left.
  virtual void flush() = 0;
  /// A rank from which a message has come.
  virtual std::optional<Rank> poll(Channel channel) = 0;
  virtual Bytes receive(Rank from, Channel channel) = 0;

  /// Collective among the first `ranks`, which alone take part in the collectives that follow.
  virtual void convene(int ranks) = 0;
  virtual int convened() const = 0;
  /// Collective: every rank gets the root's bytes.
  virtual void broadcast(Bytes& bytes, Rank root) = 0;
  /// Collective: every rank gets each rank's bytes, which must be few and equally many.
  virtual std::vector<Bytes> all_gather(const Bytes& bytes) = 0;

  void wait_until(const std::function<bool()>& is_ready);

  /// The time that this rank has spent waiting for others.
  Seconds idle_seconds() const { return idle_seconds_; }
  std::int64_t bytes_sent() const { return bytes_sent_; }

 protected:
  void count_sent(std::int64_t bytes) { bytes_sent_ += bytes; }

 private:
  Seconds idle_seconds_ = 0;
  std::int64_t bytes_sent_ = 0;
};

}  // namespace meguri::internal
