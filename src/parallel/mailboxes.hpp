#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "parallel/team.hpp"

namespace meguri::internal {

/// Thrown in a thread that looks for a message after the mailboxes were closed.
struct MailboxesClosed : std::exception {};

/// The messages between the threads of a team. Any thread may call any method.
class Mailboxes {
 public:
  /// One message may lie in several mailboxes.
  using Message = std::shared_ptr<Bytes>;

  explicit Mailboxes(int threads) : boxes_(threads) {}

  int size() const { return count(boxes_); }

  void put(Rank from, Rank to, Channel channel, Message message);
  /// The oldest such message, or null. Throws MailboxesClosed.
  Message take(Rank from, Rank to, Channel channel);
  /// The sender of some waiting message. Throws MailboxesClosed.
  std::optional<Rank> any_sender(Rank to, Channel channel);
  /// Returns after `longest`, or as soon as a message has come since the last call.
  void await_news(Rank to, Seconds longest);

  /// Makes every thread throw when it next looks for a message, and wakes those that wait.
  void close();

 private:
  struct Box {
    std::mutex mutex;
    std::condition_variable bell;
    bool has_news = false;
    std::multimap<std::pair<Channel, Rank>, Message> messages;  // Equal keys keep their order.
  };

  std::vector<Box> boxes_;
  std::atomic<bool> is_closed_ = false;
};

}  // namespace meguri::internal
