#include "parallel/group.hpp"

#include <algorithm>
#include <utility>

#include "parallel/message.hpp"
#include "parallel/orders.hpp"

namespace meguri::internal {

Group::Group(Station& station, Ticket ticket, Seconds end, std::function<void()> attend)
    : station_(station), ticket_(ticket), end_(end), attend_(std::move(attend)) {
  read_notices();
}

void Group::set_members(std::vector<Member> members) {
  members_ = std::move(members);
  place_ = place_of(station_.rank());
  read_notices();
}

int Group::place_of(Rank rank) const {
  return static_cast<int>(std::ranges::find(members_, rank, &Member::rank) - members_.begin());
}

bool Group::poll(Seconds pause) {
  if (station_.now() < polled_at_ + pause) return false;
  attend_();
  read_notices();
  polled_at_ = station_.now();
  return true;
}

void Group::read_notices() {
  while (const std::optional<Letter> letter = take(Topic::notice)) {
    const auto [kind, end] = unpack<Notice>(letter->bytes());
    if (kind == Notice::Kind::repace) end_ = end;
    is_dropped_ = is_dropped_ || kind == Notice::Kind::drop;
    is_stopped_ = is_stopped_ || kind != Notice::Kind::repace;
  }
  // The others have gone on without this rank. One that works alone may still be of use.
  if (size() > 1 && is_absent(place_)) is_stopped_ = is_dropped_ = true;
}

void Group::wait_until(const std::function<bool()>& is_ready) {
  if (is_dropped_) throw TaskDropped();
  station_.wait_until([&] {
    if (is_ready()) return true;
    poll();
    read_notices();
    if (is_dropped_) throw TaskDropped();
    return is_ready();
  });
}

Letter Group::receive(Rank from, Topic topic, const Deadline& deadline) {
  std::optional<Letter> letter;
  wait_until([&] {
    if (!letter) letter = station_.take(topic, ticket_, from);
    if (!letter) deadline.poll();
    return letter.has_value();
  });
  return std::move(letter).value();
}

}  // namespace meguri::internal
