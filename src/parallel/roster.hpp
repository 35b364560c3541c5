#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "meguri/result.hpp"
#include "parallel/group.hpp"
#include "parallel/orders.hpp"
#include "parallel/station.hpp"
#include "parallel/timeline.hpp"

namespace meguri::internal {

/// How often a slave sends its pulse. The master gets at most 2,000 a second.
inline Seconds time_between_pulses(int ranks) { return std::max(0.02, ranks / 2000.0); }

/// What the master knows of each rank: where it runs, how fast it is, where its time went, and
/// whether it still answers. A rank that is silent for too long is absent until it speaks again.
class Roster {
 public:
  explicit Roster(Station& station);

  int size() const { return count(ranks_); }

  /// Declares absent the ranks that have been silent for that long, and tells all. They are
  /// absent for the orders up to `newest`.
  void find_absent(Seconds patience, Ticket newest);
  void declare_absent(const std::vector<Rank>& ranks, Ticket newest);
  bool is_absent(Rank rank) const { return ranks_[rank].is_absent; }
  /// Only the time in which the master has listened counts. So no rank seems silent because the
  /// master was busy, or because the whole job was suspended.
  bool is_silent(Rank rank, Seconds patience) const;
  /// Adds to every patience, since some steps on so many cities take long without a pulse.
  void allow_for(City cities);

  /// Empty until the rank has answered its Welcome.
  const Greeting& greeting(Rank rank) const { return ranks_[rank].greeting; }
  bool has_greeted(Rank rank) const { return ranks_[rank].has_greeted; }
  const Pulse& pulse(Rank rank) const { return ranks_[rank].pulse; }

  /// Each rank's speed as a part of the fastest's that is present. Those that are within the noise
  /// of the measurement from it count as equal.
  std::vector<double> speeds() const;
  Timeline& timeline() { return timeline_; }
  /// Brings the master's own pulse up to date.
  void take_own_pulse() { note(master_rank, station_.pulse()); }

 private:
  struct Entry {
    Greeting greeting;
    bool has_greeted = false;
    Pulse pulse;
    std::int64_t signs_of_life = 0;
    Seconds heard_at = 0;
    bool is_absent = false;
  };

  void note(Rank rank, const Pulse& pulse);
  void listen();

  Station& station_;
  std::vector<Entry> ranks_;
  Timeline timeline_;
  Seconds allowance_ = 0;
  Seconds listened_ = 0;
  Seconds listened_at_ = 0;
};

/// Such as "rank 3 on node7".
std::string rank_and_host(const Roster& roster, Rank rank);

/// This rank's.
Greeting own_greeting(std::uint64_t job);

}  // namespace meguri::internal
