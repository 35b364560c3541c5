#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "meguri/result.hpp"
#include "parallel/team.hpp"
#include "support/deadline.hpp"
#include "support/speedometer.hpp"

namespace meguri::internal {

/// The master numbers its orders, and each letter says which order it belongs to.
using Ticket = std::int64_t;

enum class Topic : std::uint8_t {
  // From the master; see orders.hpp.
  order,
  absence,
  notice,
  inheritance,
  // To the master.
  greeting,
  pulse,
  life,
  result,
  population,
  holding,
  farewell,
  // Large things, which ranks pass on to each other.
  parcel_wanted,
  parcel,
  weights_wanted,
  weights,
  // Within a group.
  step,
  part,
  wave,
  swap,
};

struct Letter {
  Rank from = master_rank;
  Topic topic{};
  Ticket ticket = 0;
  Packet packet;

  /// What was sent, and a label behind it that `unpack` ignores.
  const Bytes& bytes() const { return *packet; }
};

/// What a rank tells the master of itself, many times a second.
struct Pulse {
  Seconds time = 0;  // On the team's clock.
  RankTime spent{};
  Speed speed{};
  std::int64_t peak_memory_bytes = 0;
  std::int64_t bytes_sent = 0;
  Ticket roll_call = 0;  // The last one that the rank has heard.
};

/// One rank's end of the team: it sends letters, sorts those that arrive, keeps a clock that agrees
/// with the master's, and accounts for the rank's time.
class Station {
 public:
  explicit Station(Team& team) : team_(team) {}
  Station(const Station&) = delete;
  Station& operator=(const Station&) = delete;

  Team& team() const { return team_; }
  Rank rank() const { return team_.rank(); }
  /// The team's clock: the time since the master's station was made.
  Seconds now() const { return age_.elapsed() + offset_.value_or(0); }

  /// Adds the label. The packet may then go to many ranks.
  Packet seal(Topic topic, Ticket ticket, Bytes bytes) const;
  /// Also to this rank itself.
  void post(Rank to, Packet packet);
  void send(Rank to, Topic topic, Ticket ticket, Bytes bytes) {
    post(to, seal(topic, ticket, std::move(bytes)));
  }

  /// Letters on this topic go to the handler as they arrive. It must not poll.
  void on(Topic topic, std::function<void(Letter)> handler);
  /// Runs at the end of each poll. It must not poll.
  void after_polls(std::function<void()> chore) { chores_.push_back(std::move(chore)); }
  /// Sorts what has arrived, and never waits.
  void poll();
  /// For a long step that must not poll: moves messages along, and shows the master that this rank
  /// lives.
  void show_life();
  /// The oldest letter that no handler has taken.
  std::optional<Letter> take(Topic topic, Ticket ticket, std::optional<Rank> from = std::nullopt);
  /// Drops the letters of this and earlier tickets, also those that are still to come.
  void close_up_to(Ticket ticket);
  /// Polls until `is_ready`, with ever longer sleeps, where MPI would spin.
  void wait_until(const std::function<bool()>& is_ready);
  /// Whether those ranks have taken all that was sent to them.
  bool is_flushed(const std::function<bool(Rank)>& counts) const;
  /// Waits for that, but at most a second.
  void flush(const std::function<bool(Rank)>& counts);

  /// Whether the master has given up on the rank for that order. It still may give it later ones.
  bool is_absent(Rank rank, Ticket ticket) const;
  /// Rises whenever an answer of `is_absent` may have changed.
  int absences() const { return absences_; }

  /// Puts the time for which it lives on another account than the present one.
  class Doing {
   public:
    Doing(Station& station, Seconds RankTime::*account)
        : station_(station), before_(station.switch_to(account)) {}
    Doing(const Doing&) = delete;
    Doing& operator=(const Doing&) = delete;
    ~Doing() { station_.switch_to(before_); }

   private:
    Station& station_;
    Seconds RankTime::*before_;
  };

  RankTime spent();
  Speed speed() const { return speedometer_.speed(); }
  Pulse pulse();
  /// Works only to measure this rank's speed, which counts as waiting.
  void probe_speed(Seconds longest, const std::function<bool()>& is_needed_elsewhere);

 private:
  void sort(Arrival arrival);
  void set_clock(Seconds of_master);
  Seconds RankTime::*switch_to(Seconds RankTime::*account);

  Team& team_;
  Stopwatch age_;
  std::optional<Seconds> offset_;
  Seconds offset_set_at_ = 0;

  std::vector<Arrival> arrivals_;
  std::map<Topic, std::function<void(Letter)>> handlers_;
  std::vector<std::function<void()>> chores_;
  std::map<std::pair<Ticket, Topic>, std::list<Letter>> letters_;
  Ticket closed_up_to_ = 0;
  std::map<Rank, Ticket> absent_up_to_;
  int absences_ = 0;

  RankTime spent_;
  Seconds RankTime::*account_ = &RankTime::computing;
  Seconds switched_at_ = 0;
  Speedometer speedometer_;
  Seconds life_shown_at_ = 0;
  std::int64_t bytes_sent_ = 0;
};

}  // namespace meguri::internal
