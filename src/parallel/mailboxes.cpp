#include "parallel/mailboxes.hpp"

#include <chrono>

namespace meguri::internal {

void Mailboxes::put(Rank from, Rank to, Channel channel, Message message) {
  Box& box = boxes_[to];
  {
    const std::lock_guard lock(box.mutex);
    box.messages.emplace(std::pair(channel, from), std::move(message));
    box.has_news = true;
  }
  box.bell.notify_one();
}

Mailboxes::Message Mailboxes::take(Rank from, Rank to, Channel channel) {
  if (is_closed_) throw MailboxesClosed();
  Box& box = boxes_[to];
  const std::lock_guard lock(box.mutex);
  const auto [oldest, end] = box.messages.equal_range({channel, from});
  return oldest != end ? std::move(box.messages.extract(oldest).mapped()) : nullptr;
}

std::optional<Rank> Mailboxes::any_sender(Rank to, Channel channel) {
  if (is_closed_) throw MailboxesClosed();
  Box& box = boxes_[to];
  const std::lock_guard lock(box.mutex);
  const auto found = box.messages.lower_bound({channel, master_rank});
  if (found == box.messages.end() || found->first.first != channel) return std::nullopt;
  return found->first.second;
}

void Mailboxes::await_news(Rank to, Seconds longest) {
  Box& box = boxes_[to];
  std::unique_lock lock(box.mutex);
  box.bell.wait_for(lock, std::chrono::duration<Seconds>(longest), [&] { return box.has_news; });
  box.has_news = false;
}

void Mailboxes::close() {
  is_closed_ = true;
  for (Box& box : boxes_) {
    const std::lock_guard lock(box.mutex);
    box.has_news = true;
    box.bell.notify_one();
  }
}

}  // namespace meguri::internal
