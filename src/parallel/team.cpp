#include "parallel/team.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <thread>
#include <utility>

#include "support/deadline.hpp"

namespace meguri::internal {
namespace {

class LoneTeam : public Team {
 public:
  Rank rank() const override { return master_rank; }
  int size() const override { return 1; }

  void post(Rank /*to*/, Channel channel, Bytes bytes) override {
    queues_[channel].push_back(std::move(bytes));
  }
  void flush() override {}
  std::optional<Rank> poll(Channel channel) override {
    return queues_[channel].empty() ? std::nullopt : std::optional(master_rank);
  }
  Bytes receive(Rank /*from*/, Channel channel) override {
    Bytes bytes = std::move(queues_[channel].front());
    queues_[channel].pop_front();
    return bytes;
  }

  void select_group(Group /*group*/) override {}
  Group group() const override { return {}; }
  std::vector<Bytes> exchange(const Bytes& bytes, const Deadline& /*deadline*/) override {
    return {bytes};
  }
  void broadcast(Bytes& /*bytes*/, Rank /*root*/) override {}
  std::vector<Bytes> all_gather(const Bytes& bytes, const std::vector<int>& /*sizes*/) override {
    return {bytes};
  }
  void add_up(std::span<std::uint16_t> /*numbers*/) override {}

 private:
  std::map<Channel, std::deque<Bytes>> queues_;
};

}  // namespace

std::unique_ptr<Team> Team::alone() { return std::make_unique<LoneTeam>(); }

void Team::nap(Seconds longest) {
  std::this_thread::sleep_for(std::chrono::duration<Seconds>(longest));
}

void Team::wait_until(const std::function<bool()>& is_ready) {
  constexpr Seconds spin = 200e-6;
  constexpr Seconds longest_nap = 2e-3;
  const Stopwatch watch;
  const Seconds idle_before = idle_seconds_;  // `is_ready` may itself wait.
  while (!is_ready()) {
    const Seconds waited = watch.elapsed();
    if (waited < spin) {
      std::this_thread::yield();
    } else {
      nap(std::min(waited / 50, longest_nap));
    }
  }
  idle_seconds_ = idle_before + watch.elapsed();
}

Deadline::PollHook throttled(Deadline::PollHook hook) {
  constexpr Seconds between_polls = 1e-3;
  return [hook = std::move(hook), pause = Countdown(0), must_stop = false]() mutable {
    if (!must_stop && pause.passed()) {
      must_stop = hook();
      pause = Countdown(between_polls);
    }
    return must_stop;
  };
}

}  // namespace meguri::internal
