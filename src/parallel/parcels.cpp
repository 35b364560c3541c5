#include "parallel/parcels.hpp"

#include <utility>

#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

enum class Request : std::uint8_t { send_it, cannot_send_it };

}  // namespace

Parcels::Parcels(Station& station) : station_(station) {
  station.on(Topic::parcel_wanted, [this](const Letter& letter) { answer(letter); });
  station.on(Topic::parcel, [this](const Letter& letter) { receive(letter); });
  station.after_polls([this] {
    if (std::exchange(absences_seen_, station_.absences()) == station_.absences()) return;
    for (auto& [ticket, entry] : entries_) {
      if (!entry.packet && entry.source && station_.is_absent(*entry.source, ticket))
        ask(ticket, entry, master_rank);
    }
  });
}

void Parcels::send(Ticket ticket, Bytes bytes, std::span<const Rank> slaves,
                   const std::function<void(Rank, Rank source)>& order) {
  constexpr int branches = 3;
  if (slaves.empty()) return;
  newest_ = ticket;
  const Packet packet = station_.seal(Topic::parcel, ticket, std::move(bytes));
  if (slaves.size() > 1) entries_[ticket] = {master_rank, packet, {}};
  order(slaves[0], master_rank);
  station_.post(slaves[0], packet);
  for (int at = 1; at < count(slaves); ++at) order(slaves[at], slaves[(at - 1) / branches]);
}

void Parcels::expect(Ticket ticket, Rank source) {
  newest_ = ticket;
  entries_[ticket].source = source;
  if (source != master_rank) ask(ticket, entries_[ticket], source);
}

Packet Parcels::find(Ticket ticket) const {
  const auto found = entries_.find(ticket);
  return found != entries_.end() ? found->second.packet : nullptr;
}

void Parcels::drop(Ticket ticket) {
  const auto dropped = entries_.extract(ticket);
  if (!dropped) return;
  for (const Rank asker : dropped.mapped().askers) refuse(asker, ticket);
}

void Parcels::ask(Ticket ticket, Entry& entry, Rank source) {
  entry.source = source;
  station_.send(source, Topic::parcel_wanted, ticket, pack(Request::send_it));
}

/// The master drops a parcel only when nobody needs it any more, so it refuses in silence.
void Parcels::refuse(Rank asker, Ticket ticket) {
  if (station_.rank() != master_rank)
    station_.send(asker, Topic::parcel_wanted, ticket, pack(Request::cannot_send_it));
}

void Parcels::answer(const Letter& request) {
  const auto found = entries_.find(request.ticket);
  if (unpack<Request>(request.bytes()) == Request::cannot_send_it) {
    if (found != entries_.end() && !found->second.packet)
      ask(request.ticket, found->second, master_rank);
  } else if (found == entries_.end() && request.ticket <= newest_) {
    refuse(request.from, request.ticket);
  } else if (Entry& entry = entries_[request.ticket]; entry.packet) {
    station_.post(request.from, entry.packet);
  } else {
    entry.askers.push_back(request.from);
  }
}

void Parcels::receive(const Letter& letter) {
  const auto found = entries_.find(letter.ticket);
  if (found == entries_.end()) return;
  found->second.packet = letter.packet;
  for (const Rank asker : std::exchange(found->second.askers, {}))
    station_.post(asker, letter.packet);
}

}  // namespace meguri::internal
