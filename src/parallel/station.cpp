#include "parallel/station.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <thread>

#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

/// Stands behind a letter's bytes.
struct Label {
  Seconds sent = 0;
  Ticket ticket = 0;
  Topic topic{};
};

}  // namespace

Packet Station::seal(Topic topic, Ticket ticket, Bytes bytes) const {
  const Bytes label = pack(Label{now(), ticket, topic});
  bytes.insert(bytes.end(), label.begin(), label.end());
  return std::make_shared<const Bytes>(std::move(bytes));
}

void Station::post(Rank to, Packet packet) {
  if (to == rank()) return sort({to, std::move(packet)});
  const Doing sending(*this, account_ == &RankTime::waiting ? account_ : &RankTime::sending);
  bytes_sent_ += std::ssize(*packet);
  team_.post(to, std::move(packet));
}

void Station::on(Topic topic, std::function<void(Letter)> handler) {
  handlers_[topic] = std::move(handler);
}

void Station::poll() {
  if (team_.size() > 1) {
    if (account_ != &RankTime::waiting) speedometer_.tick();
    const Doing sending(*this, account_ == &RankTime::waiting ? account_ : &RankTime::sending);
    team_.poll(arrivals_);
    for (Arrival& arrival : std::exchange(arrivals_, {})) sort(std::move(arrival));
  }
  for (const auto& chore : chores_) chore();
}

void Station::show_life() {
  constexpr Seconds between_signs = 0.05;
  if (now() < life_shown_at_ + between_signs) return;
  life_shown_at_ = now();
  send(master_rank, Topic::life, 0, {});
  team_.poll(arrivals_);
}

void Station::sort(Arrival arrival) {
  Label label;
  std::memcpy(static_cast<void*>(&label), &arrival.packet->back() + 1 - sizeof label, sizeof label);
  if (arrival.from == master_rank && rank() != master_rank) set_clock(label.sent);
  Letter letter{arrival.from, label.topic, label.ticket, std::move(arrival.packet)};
  if (label.topic == Topic::absence) {
    for (const Rank absent : unpack<std::vector<Rank>>(letter.bytes()))
      absent_up_to_[absent] = label.ticket;
    ++absences_;
  } else if (const auto handler = handlers_.find(label.topic); handler != handlers_.end()) {
    handler->second(std::move(letter));
  } else if (label.ticket > closed_up_to_) {
    letters_[{label.ticket, label.topic}].push_back(std::move(letter));
  }
}

/// A letter is never read before it was sent, so the quickest one gives the best offset. An old
/// offset is doubted a little, since two nodes' clocks drift apart.
void Station::set_clock(Seconds of_master) {
  constexpr double most_drift = 1e-4;
  const Seconds age = age_.elapsed();
  const Seconds doubted =
      offset_.value_or(-infinity) - most_drift * (age - std::exchange(offset_set_at_, age));
  offset_ = std::max(doubted, of_master - age);
}

std::optional<Letter> Station::take(Topic topic, Ticket ticket, std::optional<Rank> from) {
  const auto found = letters_.find({ticket, topic});
  if (found == letters_.end()) return std::nullopt;
  std::list<Letter>& letters = found->second;
  const auto oldest = from ? std::ranges::find(letters, *from, &Letter::from) : letters.begin();
  if (oldest == letters.end()) return std::nullopt;
  Letter letter = std::move(*oldest);
  letters.erase(oldest);
  return letter;
}

void Station::close_up_to(Ticket ticket) {
  closed_up_to_ = std::max(closed_up_to_, ticket);
  letters_.erase(letters_.begin(), letters_.lower_bound({closed_up_to_ + 1, Topic{}}));
}

void Station::wait_until(const std::function<bool()>& is_ready) {
  constexpr Seconds spin = 200e-6;
  constexpr Seconds longest_nap = 2e-3;
  if (is_ready()) return;
  const Doing waiting(*this, &RankTime::waiting);
  for (const Stopwatch watch; poll(), !is_ready();) {
    if (const Seconds waited = watch.elapsed(); waited < spin) {
      std::this_thread::yield();
    } else {
      team_.nap(std::min(waited / 50, longest_nap));
    }
  }
}

bool Station::is_flushed(const std::function<bool(Rank)>& counts) const {
  for (Rank other = 0; other < team_.size(); ++other) {
    if (team_.backlog(other) > 0 && counts(other)) return false;
  }
  return true;
}

void Station::flush(const std::function<bool(Rank)>& counts) {
  const Countdown patience(1);
  wait_until([&] { return is_flushed(counts) || patience.passed(); });
}

bool Station::is_absent(Rank rank, Ticket ticket) const {
  const auto found = absent_up_to_.find(rank);
  return found != absent_up_to_.end() && found->second >= ticket;
}

Seconds RankTime::*Station::switch_to(Seconds RankTime::*account) {
  if (account == account_) return account;
  spent();
  if (account == &RankTime::waiting) speedometer_.pause();
  if (account_ == &RankTime::waiting) speedometer_.resume();
  return std::exchange(account_, account);
}

RankTime Station::spent() {
  const Seconds age = age_.elapsed();
  spent_.*account_ += age - std::exchange(switched_at_, age);
  return spent_;
}

Pulse Station::pulse() {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return {now(), spent(), speed(), std::int64_t{usage.ru_maxrss} * 1024, bytes_sent_};
}

void Station::probe_speed(Seconds longest, const std::function<bool()>& is_needed_elsewhere) {
  const Doing waiting(*this, &RankTime::waiting);
  speedometer_.resume();
  for (const Countdown end(longest); !end.passed() && (poll(), !is_needed_elsewhere());) {
    speedometer_.time_task();
    speedometer_.tick();
  }
  speedometer_.pause();
}

}  // namespace meguri::internal
