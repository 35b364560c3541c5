#include "parallel/roster.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <utility>

#include "parallel/message.hpp"
#include "support/cores.hpp"

namespace meguri::internal {

Roster::Roster(Station& station)
    : station_(station), ranks_(station.team().size()), timeline_(count(ranks_)) {
  ranks_[master_rank] = {own_greeting(0), true, {}};
  station.on(Topic::greeting, [this](const Letter& letter) {
    unpack_into(letter.bytes(), ranks_[letter.from].greeting);
    ranks_[letter.from].has_greeted = true;
  });
  station.on(Topic::pulse,
             [this](const Letter& letter) { note(letter.from, unpack<Pulse>(letter.bytes())); });
  station.after_polls([this] { listen(); });
}

void Roster::note(Rank rank, const Pulse& pulse) {
  const Pulse before = std::exchange(ranks_[rank].pulse, pulse);
  timeline_.add(
      rank, before.time, pulse.time,
      {pulse.spent.computing - before.spent.computing, pulse.spent.waiting - before.spent.waiting,
       pulse.spent.sending - before.spent.sending});
}

void Roster::listen() {
  constexpr Seconds between_looks = 2e-3;
  constexpr Seconds longest_gap = 0.05;
  if (ranks_.size() == 1) return;
  const Seconds now = station_.now();
  if (now < listened_at_ + between_looks) return;
  listened_ += std::min(now - std::exchange(listened_at_, now), longest_gap);
  for (Rank rank = 0; rank < count(ranks_); ++rank) {
    Entry& entry = ranks_[rank];
    const std::int64_t signs = station_.team().signs_of_life(rank);
    if (std::exchange(entry.signs_of_life, signs) == signs && rank != master_rank &&
        !station_.team().shares_memory())
      continue;
    entry.heard_at = listened_;
    entry.is_absent = false;
  }
  if (now > pulse(master_rank).time + time_between_pulses(1)) take_own_pulse();
}

void Roster::allow_for(City cities) {
  constexpr Seconds per_city = 0.5e-6;
  allowance_ = std::max(allowance_, per_city * cities);
}

bool Roster::is_silent(Rank rank, Seconds patience) const {
  return listened_ - ranks_[rank].heard_at >
         patience + allowance_ + 3 * time_between_pulses(size());
}

void Roster::find_absent(Seconds patience, Ticket newest) {
  const auto silent_for = [&](Seconds time) {
    std::vector<Rank> silent;
    for (Rank rank = 0; rank < size(); ++rank) {
      if (!is_absent(rank) && is_silent(rank, time)) silent.push_back(rank);
    }
    return silent;
  };
  // The ranks of a node fall silent within one pulse of each other, and go in one letter.
  if (!silent_for(patience).empty())
    declare_absent(silent_for(patience - 1.5 * time_between_pulses(size())), newest);
}

void Roster::declare_absent(const std::vector<Rank>& ranks, Ticket newest) {
  if (ranks.empty()) return;
  const Packet news = station_.seal(Topic::absence, newest, pack(ranks));
  for (Rank other = 0; other < size(); ++other) station_.post(other, news);
  for (const Rank rank : ranks) ranks_[rank].is_absent = true;
}

std::vector<double> Roster::speeds() const {
  constexpr double noise = 0.85;
  const auto speed_of = [&](Rank rank) {
    return rank == master_rank ? station_.speed() : pulse(rank).speed;
  };
  double highest_rate = 0;
  for (Rank rank = 0; rank < count(ranks_); ++rank)
    highest_rate = std::max(highest_rate, speed_of(rank).rate);
  std::vector<double> speeds(ranks_.size());
  double fastest = 0;
  for (Rank rank = 0; rank < count(ranks_); ++rank) {
    const Speed speed = speed_of(rank);
    speeds[rank] = speed.share * (speed.rate > 0 ? speed.rate / highest_rate : 1);
    if (!is_absent(rank)) fastest = std::max(fastest, speeds[rank]);
  }
  for (double& speed : speeds) speed = speed > noise * fastest ? 1 : speed / fastest;
  return speeds;
}

std::string rank_and_host(const Roster& roster, Rank rank) {
  return fmt::format("rank {} on {}", rank,
                     roster.has_greeted(rank) ? roster.greeting(rank).host : "an unknown host");
}

Greeting own_greeting(std::uint64_t job) {
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  return {host.data(), allowed_cores(), job};
}

}  // namespace meguri::internal
