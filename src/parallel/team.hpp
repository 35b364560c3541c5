#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/types.hpp"
#include "parallel/message.hpp"

namespace meguri {

using Rank = int;
inline constexpr Rank master_rank = 0;

/// Messages on different channels never overtake or block each other.
enum class Channel : std::uint8_t { orders, results, migrants, populations };

/// The ranks of a run and the messages between them, of any size. A rank that waits for long
/// sleeps, where MPI would spin.
class Team {
 public:
  /// All ranks of the job. Every one of them must make this call.
  static Team world();

  Team(Team&&) noexcept;
  ~Team();

  Rank rank() const;
  int size() const;
  bool is_master() const { return rank() == master_rank; }
  static std::string host();

  /// Returns at once; the message leaves during later calls.
  void post(Rank to, Channel channel, Bytes bytes);
  /// Waits until every posted message has left.
  void flush();
  /// A rank from which a message has come.
  std::optional<Rank> poll(Channel channel);
  Bytes receive(Rank from, Channel channel);

  /// Collective among the first `ranks`, which alone take part in the collectives that follow.
  void convene(int ranks);
  int convened() const;
  /// Collective: every rank gets the root's bytes.
  void broadcast(Bytes& bytes, Rank root);
  /// Collective: every rank gets each rank's bytes, which must be few and equally many.
  std::vector<Bytes> all_gather(const Bytes& bytes);

  void wait_until(const std::function<bool()>& is_ready);
  /// The time that this rank has spent waiting for others.
  Seconds idle_seconds() const { return idle_seconds_; }
  std::int64_t bytes_sent() const { return bytes_sent_; }

 private:
  struct Connection;
  explicit Team(std::unique_ptr<Connection> connection);
  bool has_flushed();

  std::unique_ptr<Connection> connection_;
  Seconds idle_seconds_ = 0;
  std::int64_t bytes_sent_ = 0;
};

}  // namespace meguri
