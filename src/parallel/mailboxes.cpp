#include "parallel/mailboxes.hpp"

#include <algorithm>
#include <chrono>
#include <iterator>
#include <utility>

namespace meguri::internal {

void Mailboxes::put(Rank to, Arrival message) {
  Box& box = boxes_[to];
  {
    const std::lock_guard lock(box.mutex);
    box.messages.push_back(std::move(message));
  }
  box.bell.notify_one();
}

void Mailboxes::take_all(Rank to, std::vector<Arrival>& messages) {
  if (is_closed_) throw MailboxesClosed();
  Box& box = boxes_[to];
  const std::lock_guard lock(box.mutex);
  std::ranges::move(box.messages, std::back_inserter(messages));
  box.messages.clear();
}

void Mailboxes::await_news(Rank to, Seconds longest) {
  Box& box = boxes_[to];
  std::unique_lock lock(box.mutex);
  box.bell.wait_for(lock, std::chrono::duration<Seconds>(longest),
                    [&] { return !box.messages.empty() || is_closed_; });
}

void Mailboxes::close() {
  is_closed_ = true;
  for (Box& box : boxes_) {
    const std::lock_guard lock(box.mutex);
    box.bell.notify_one();
  }
}

}  // namespace meguri::internal
