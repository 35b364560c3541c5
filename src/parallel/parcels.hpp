#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "parallel/station.hpp"

namespace meguri::internal {

/// Brings large messages from the master to many ranks, without all of them crossing its link. The
/// master sends a parcel to one rank, and names a source for each other, which forms a tree. A rank
/// asks its source, and asks the master instead if that is absent or has dropped the parcel.
class Parcels {
 public:
  explicit Parcels(Station& station);

  /// On the master: `order(rank, source)` must tell each of the slaves to `expect` the parcel.
  void send(Ticket ticket, Bytes bytes, std::span<const Rank> slaves,
            const std::function<void(Rank, Rank source)>& order);
  /// On a slave. Its tickets must rise.
  void expect(Ticket ticket, Rank source);

  /// Null until it has arrived.
  Packet find(Ticket ticket) const;
  void drop(Ticket ticket);

 private:
  struct Entry {
    std::optional<Rank> source;  // None while only other ranks have spoken of it.
    Packet packet;
    std::vector<Rank> askers;
  };

  void answer(const Letter& request);
  void receive(const Letter& letter);
  void ask(Ticket ticket, Entry& entry, Rank source);
  void refuse(Rank asker, Ticket ticket);

  Station& station_;
  std::map<Ticket, Entry> entries_;
  Ticket newest_ = 0;
  int absences_seen_ = 0;
};

}  // namespace meguri::internal
