#pragma once

#include <functional>
#include <utility>

#include "parallel/mailboxes.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// One thread's view of a team whose ranks are threads.
class ThreadTeam : public Team {
 public:
  /// `stop_others` does the work of `abandon`.
  ThreadTeam(Mailboxes& mail, Rank rank, std::function<void()> stop_others = {})
      : mail_(mail), rank_(rank), stop_others_(std::move(stop_others)) {}

  Rank rank() const override { return rank_; }
  int size() const override { return mail_.size(); }
  bool shares_memory() const override { return true; }
  void abandon() override { stop_others_(); }

  void post(Rank to, Packet packet) override { mail_.put(to, {rank_, std::move(packet)}); }
  void poll(std::vector<Arrival>& arrivals) override { mail_.take_all(rank_, arrivals); }
  void nap(Seconds longest) override { mail_.await_news(rank_, longest); }

 private:
  Mailboxes& mail_;
  Rank rank_;
  std::function<void()> stop_others_;
};

}  // namespace meguri::internal
