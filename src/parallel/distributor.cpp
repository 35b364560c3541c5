#include "parallel/distributor.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

constexpr std::size_t most_weights_in_parcel = 100'000;
constexpr double most_time_for_fetching = 0.2;
constexpr Seconds patience_with_fetchers = 2;

}  // namespace

Distributor::Distributor(Office& office) : office_(office) {
  office.station.on(Topic::holding, [this](const Letter& letter) {
    for (auto& [instance, holding] : holdings_) {
      if (holding.number == letter.ticket) holding.fetching.erase(letter.from);
    }
  });
}

Ticket Distributor::distribute(const SearchInstance& instance, const std::vector<Member>& ranks,
                               const Deadline& deadline) {
  Holding& holding = holdings_.at(&instance);
  if (holding.number == 0) office_.holdings.borrow(holding.number = office_.new_ticket(), instance);
  const Deadline in_time = deadline.part(most_time_for_fetching);
  for (auto slaves = unserved(holding, ranks); !slaves.empty(); slaves = unserved(holding, ranks)) {
    holding.ordered.insert(slaves.begin(), slaves.end());
    if (office_.station.team().shares_memory()) {
      for (const Rank slave : slaves)
        office_.order(slave, 0, LendInstance{holding.number, &instance});
    } else {
      send(instance, holding, slaves);
      await_fetchers(holding, deadline, in_time);
    }
  }
  return holding.number;
}

std::vector<Rank> Distributor::unserved(const Holding& holding,
                                        const std::vector<Member>& ranks) const {
  std::vector<Rank> slaves;
  for (const auto& [rank, speed] : ranks) {
    const auto fetcher = holding.fetching.find(rank);
    const bool is_stranded = fetcher != holding.fetching.end() && !office_.roster.is_absent(rank) &&
                             office_.roster.is_absent(fetcher->second);
    if (is_stranded || !holding.ordered.contains(rank)) slaves.push_back(rank);
  }
  return slaves;
}

void Distributor::await_fetchers(const Holding& holding, const Deadline& deadline,
                                 const Deadline& in_time) {
  const auto is_stuck = [&](const auto& fetcher) {
    return office_.roster.is_absent(fetcher.first) || office_.roster.is_absent(fetcher.second);
  };
  office_.station.wait_until([&] {
    // With a short limit, a silent rank must not take much of it.
    office_.roster.find_absent(std::clamp(deadline.remaining() / 10, 0.4, patience_with_fetchers),
                               office_.newest_ticket);
    return std::ranges::all_of(holding.fetching, is_stuck) || in_time.poll_passed();
  });
}

void Distributor::send(const SearchInstance& instance, Holding& holding,
                       const std::vector<Rank>& slaves) {
  const Station::Doing sending(office_.station, &RankTime::sending);
  const bool is_apart = instance.weights().size() > most_weights_in_parcel;
  Bytes parcel;
  if (is_apart) {
    SearchInstance rest = instance;
    rest.store_weights({});
    parcel = pack(rest);
  } else {
    parcel = pack(instance);
  }
  const auto host_of = [&](Rank rank) { return office_.roster.greeting(rank).host; };
  std::vector<Rank>& keepers = holding.keepers;
  std::erase_if(keepers, [&](Rank keeper) { return office_.roster.is_absent(keeper); });
  std::map<std::string, Rank> keeper_on;
  for (const Rank keeper : keepers) keeper_on[host_of(keeper)] = keeper;
  const Ticket ticket = holding.parcels.emplace_back(office_.new_ticket());
  office_.parcels.send(ticket, std::move(parcel), slaves, [&](Rank slave, Rank source) {
    const auto [keeper, is_first] = keeper_on.try_emplace(host_of(slave), slave);
    office_.order(
        slave, ticket,
        HoldInstance{source, holding.number, is_apart ? instance.weights().size() : 0,
                     is_first ? keepers[(keepers.size() - 1) / 2] : keeper->second, !is_first});
    if (is_apart) holding.fetching[slave] = keeper->second;
    if (is_first) keepers.push_back(slave);
  });
}

bool Distributor::holds(Rank rank, const SearchInstance& instance) const {
  const Holding& holding = holdings_.at(&instance);
  return holding.ordered.contains(rank) && !holding.fetching.contains(rank);
}

Lease Distributor::lease(const SearchInstance& instance) {
  Holding& holding = holdings_[&instance];
  if (Lease earlier = holding.lease.lock()) return earlier;
  Lease lease(&instance, [this](const SearchInstance* leased) { forget(*leased); });
  holding.lease = lease;
  return lease;
}

void Distributor::forget(const SearchInstance& instance) {
  const auto forgotten = holdings_.extract(&instance);
  const Holding& holding = forgotten.mapped();
  for (const Ticket parcel : holding.parcels) office_.parcels.drop(parcel);
  office_.holdings.release(holding.number);
  for (const Rank rank : holding.ordered) {
    if (rank != master_rank) office_.order(rank, 0, ReleaseInstance{holding.number});
  }
}

}  // namespace meguri::internal
