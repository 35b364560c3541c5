#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <vector>

#include "parallel/team.hpp"

namespace meguri::internal {

/// Thrown in a thread that looks for a message after the mailboxes were closed.
struct MailboxesClosed : std::exception {};

/// The messages between the threads of a team. Any thread may call any method.
class Mailboxes {
 public:
  explicit Mailboxes(int threads) : boxes_(threads) {}

  int size() const { return count(boxes_); }

  void put(Rank to, Arrival message);
  /// Appends all of that thread's messages, the oldest first. Throws MailboxesClosed.
  void take_all(Rank to, std::vector<Arrival>& messages);
  /// Returns after `longest`, or as soon as there is a message.
  void await_news(Rank to, Seconds longest);

  /// Makes every thread throw when it next looks for a message, and wakes those that wait.
  void close();

 private:
  struct Box {
    std::mutex mutex;
    std::condition_variable bell;
    std::vector<Arrival> messages;
  };

  std::vector<Box> boxes_;
  std::atomic<bool> is_closed_ = false;
};

}  // namespace meguri::internal
