#pragma once

#include <functional>
#include <utility>

#include "parallel/mailboxes.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// One thread's view of a team whose ranks are threads. A collective is a message from each member
/// to each other, on a channel of its own.
class ThreadTeam : public Team {
 public:
  /// `stop_others` does the work of `abandon`.
  ThreadTeam(Mailboxes& mail, Rank rank, std::function<void()> stop_others = {})
      : mail_(mail), rank_(rank), stop_others_(std::move(stop_others)) {}

  Rank rank() const override { return rank_; }
  int size() const override { return mail_.size(); }
  bool shares_memory() const override { return true; }
  void abandon() override { stop_others_(); }

  void post(Rank to, Channel channel, Bytes bytes) override;
  void flush() override {}
  std::optional<Rank> poll(Channel channel) override { return mail_.any_sender(rank_, channel); }
  Bytes receive(Rank from, Channel channel) override;

  void select_group(Group group) override { group_ = group; }
  Group group() const override { return group_; }
  std::vector<Bytes> exchange(const Bytes& bytes, const Deadline& deadline) override;
  void broadcast(Bytes& bytes, Rank root) override;
  std::vector<Bytes> all_gather(const Bytes& bytes, const std::vector<int>& sizes) override;
  void add_up(std::span<std::uint16_t> numbers) override;

 private:
  void nap(Seconds longest) override { mail_.await_news(rank_, longest); }
  void tell_group(Bytes bytes);
  Mailboxes::Message await(Rank from, Channel channel, const Deadline& deadline = Deadline());

  Mailboxes& mail_;
  Rank rank_;
  Group group_{master_rank, mail_.size()};
  std::function<void()> stop_others_;
};

}  // namespace meguri::internal
