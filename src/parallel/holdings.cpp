#include "parallel/holdings.hpp"

#include <algorithm>
#include <cstring>
#include <span>
#include <utility>

#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

constexpr std::size_t entries_in_block = 100'000;
constexpr std::size_t blocks_under_way = 8;

}  // namespace

Holdings::Holdings(Station& station, Parcels& parcels) : station_(station), parcels_(parcels) {
  station.on(Topic::weights_wanted, [this](Letter letter) {
    entries_[letter.ticket].requests.push_back(std::move(letter));
  });
  station.on(Topic::weights, [this](const Letter& letter) { receive(letter); });
  station.after_polls([this] { tend(); });
}

void Holdings::borrow(Ticket holding, const SearchInstance& instance) {
  entries_[holding].instance = {std::shared_ptr<void>(), &instance};
}

void Holdings::expect(Ticket ticket, const HoldInstance& order) {
  parcels_.expect(ticket, order.source);
  Entry& entry = entries_[order.holding];
  // A rank is ordered again if the keeper of its node is absent, but may not need that one.
  if (entry.instance || entry.weights || entry.asked_up_to > 0) return;
  entry.ticket = ticket;
  entry.order = order;
  if (order.weights == 0) return;
  if (!order.is_keeper_on_node) return fetch_blocks(order.holding, entry);
  station_.send(order.keeper, Topic::weights_wanted, order.holding, pack(Wanted{}));
}

void Holdings::release(Ticket holding) {
  if (const auto released = entries_.extract(holding)) parcels_.drop(released.mapped().ticket);
}

std::shared_ptr<const SearchInstance> Holdings::find(Ticket holding) const {
  const auto found = entries_.find(holding);
  return found != entries_.end() ? found->second.instance : nullptr;
}

void Holdings::tend() {
  for (auto& [holding, entry] : entries_) {
    if (!entry.instance && entry.ticket != 0) {
      const bool lacks_weights = entry.order.weights > 0 && !entry.weights;
      // If the keeper of its own node is absent, a rank waits for the master to name another,
      // since a copy for each might not fit.
      if (lacks_weights && !entry.order.is_keeper_on_node &&
          station_.is_absent(entry.order.keeper, entry.ticket)) {
        entry.order.keeper = master_rank;
        entry.asked_up_to = entry.fetched.size();
        fetch_blocks(holding, entry);
      }
      if (const Packet parcel = parcels_.find(entry.ticket); parcel && !lacks_weights)
        complete(holding, entry, *parcel);
    }
    const Entry& held = entry;
    std::erase_if(entry.requests, [&](const Letter& request) { return answer(held, request); });
  }
}

void Holdings::complete(Ticket holding, Entry& entry, const Bytes& parcel) {
  auto instance = std::make_shared<SearchInstance>(unpack<SearchInstance>(parcel));
  if (entry.weights) {
    instance->store_weights(*entry.weights);
    station_.send(master_rank, Topic::holding, holding, {});
  }
  entry.instance = std::move(instance);
}

void Holdings::fetch_blocks(Ticket holding, Entry& entry) {
  entry.order.is_keeper_on_node = false;
  entry.fetched.reserve(entry.order.weights);
  const std::size_t ahead =
      std::min(entry.order.weights, entry.fetched.size() + blocks_under_way * entries_in_block);
  while (entry.asked_up_to < ahead) {
    const Wanted block{entry.asked_up_to,
                       std::min(entry.order.weights, entry.asked_up_to + entries_in_block)};
    station_.send(entry.order.keeper, Topic::weights_wanted, holding, pack(block));
    entry.asked_up_to = block.end;
  }
}

void Holdings::receive(const Letter& letter) {
  const auto found = entries_.find(letter.ticket);
  if (found == entries_.end() || letter.from != found->second.order.keeper) return;
  Entry& entry = found->second;
  const std::size_t size = entry.order.weights;
  if (entry.order.is_keeper_on_node) {
    if (const auto address = unpack<std::optional<WeightsAddress>>(letter.bytes()))
      entry.weights = Weights::map(*address, size);
  } else if (!entry.weights && size > 0) {
    const std::size_t first = entry.fetched.size();
    entry.fetched.resize(std::min(size, first + entries_in_block));
    std::memcpy(&entry.fetched[first], letter.bytes().data(),
                (entry.fetched.size() - first) * sizeof(Length));
    if (entry.fetched.size() == size) entry.weights = Weights(std::exchange(entry.fetched, {}));
  }
  if (!entry.weights) fetch_blocks(letter.ticket, entry);
}

/// Returns false if this rank does not have it yet.
bool Holdings::answer(const Entry& entry, const Letter& request) {
  const auto [first, end] = unpack<Wanted>(request.bytes());
  const Weights* whole = entry.instance  ? &entry.instance->stored_weights()
                         : entry.weights ? &*entry.weights
                                         : nullptr;
  const std::span<const Length> held = whole != nullptr ? whole->values() : entry.fetched;
  if (end == 0 ? whole == nullptr : end > held.size()) return false;
  const Station::Doing sending(station_, &RankTime::sending);
  const auto* block = reinterpret_cast<const char*>(held.data() + first);
  station_.send(request.from, Topic::weights, request.ticket,
                end == 0 ? pack(whole->share([&] { station_.show_life(); }))
                         : Bytes(block, block + (end - first) * sizeof(Length)));
  return true;
}

}  // namespace meguri::internal
