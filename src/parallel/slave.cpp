#include "parallel/slave.hpp"

#include <deque>
#include <optional>
#include <utility>
#include <variant>

#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

/// Tasks wait their turn. Every other order is carried out as it arrives, also during a task.
class Slave {
 public:
  Slave(Team& team, CustomRunner custom_runner, std::uint64_t job)
      : station_(team), context_{station_, holdings_, custom_runner}, job_(job) {
    station_.on(Topic::order, [this](const Letter& letter) {
      std::visit([&](const auto& order) { obey(letter.ticket, order); },
                 unpack<Order>(letter.bytes()));
    });
    station_.after_polls([this] {
      // Pulses thin out while the master does not take them, and end before they fill its queue.
      constexpr int most_untaken = 12;
      const int untaken = station_.team().backlog(master_rank);
      const Seconds pause = time_between_pulses(station_.team().size()) * (1 + 2 * untaken);
      if (untaken < most_untaken && station_.now() >= pulsed_at_ + pause) send_pulse();
    });
  }

  Dismissal serve() {
    // The master is still reading, so a rank can measure itself for free. A thread would take that
    // time from its caller's other work.
    constexpr Seconds first_probe = 0.04;
    probe_for_ = station_.team().shares_memory() ? 0 : first_probe;
    const auto is_needed = [&] { return !tasks_.empty() || dismissal_; };
    while (!tasks_.empty() || !dismissal_) {
      if (!tasks_.empty()) {
        do_next_task();
      } else if (probe_for_ > 0) {
        station_.probe_speed(std::exchange(probe_for_, 0), is_needed);
        send_pulse();
      } else {
        wait_for_work([&] { return is_needed() || probe_for_ > 0; });
      }
    }
    return leave(*dismissal_);
  }

 private:
  void obey(Ticket /*ticket*/, Welcome /*order*/) {
    station_.send(master_rank, Topic::greeting, 0, pack(own_greeting(job_)));
    has_pulse_ = true;
  }
  void obey(Ticket ticket, const DoTask& order) {
    parcels_.expect(ticket, order.source);
    tasks_.emplace_back(ticket, order);
  }
  void obey(Ticket ticket, const HoldInstance& order) { holdings_.expect(ticket, order); }
  void obey(Ticket /*ticket*/, LendInstance order) {
    holdings_.borrow(order.holding, *order.instance);
  }
  void obey(Ticket /*ticket*/, ReleaseInstance order) { holdings_.release(order.holding); }
  void obey(Ticket /*ticket*/, ProbeSpeed order) { probe_for_ = order.duration; }
  void obey(Ticket ticket, RollCall /*order*/) {
    roll_call_ = ticket;
    send_pulse();
  }
  void obey(Ticket ticket, Dismiss order) {
    parcels_.expect(ticket, order.source);
    dismissal_ = ticket;
  }
  void obey(Ticket /*ticket*/, Leave order) { leave_ = order; }

  void send_pulse() {
    if (!has_pulse_) return;
    Pulse pulse = station_.pulse();
    pulse.roll_call = roll_call_;
    pulsed_at_ = pulse.time;
    station_.send(master_rank, Topic::pulse, 0, pack(pulse));
  }

  /// A pulse at each end of a long wait tells the timeline when it was.
  void wait_for_work(const std::function<bool()>& has_come) {
    constexpr Seconds long_wait = 2e-3;
    const Countdown grows_long(long_wait);
    station_.wait_until([&] { return has_come() || grows_long.passed(); });
    if (has_come()) return;
    send_pulse();
    station_.wait_until(has_come);
    send_pulse();
  }

  void do_next_task() {
    const Ticket ticket = tasks_.front().first;
    const DoTask order = tasks_.front().second;
    tasks_.pop_front();
    const auto fetch = [&]() -> std::optional<Task> {
      const Packet parcel = parcels_.find(ticket);
      if (!parcel) return std::nullopt;
      const Station::Doing sending(station_, &RankTime::sending);
      auto task = unpack<Task>(*parcel);
      if (task.members.size() == 1) parcels_.drop(ticket);
      return task;
    };
    perform(ticket, order, fetch, context_, [&] { station_.poll(); });
    parcels_.drop(ticket);
  }

  Dismissal leave(Ticket ticket) {
    const auto is_present = [&](Rank rank) { return !station_.is_absent(rank, ticket); };
    // Pulses go on meanwhile, so the master's own backlog does not count yet.
    const auto is_other_slave = [&](Rank rank) { return rank != master_rank && is_present(rank); };
    station_.wait_until(
        [&] { return parcels_.find(ticket) && (leave_ || station_.is_flushed(is_other_slave)); });
    has_pulse_ = false;
    station_.send(master_rank, Topic::farewell, ticket, {});
    station_.wait_until([&] { return leave_.has_value(); });
    if (is_present(station_.rank())) station_.flush(is_present);
    if (leave_.value().has_strays) station_.team().expect_strays();
    return {parcels_.find(ticket), leave_.value().has_lost_ranks};
  }

  Station station_;
  Parcels parcels_{station_};
  Holdings holdings_{station_, parcels_};
  RankContext context_;
  std::uint64_t job_;
  std::deque<std::pair<Ticket, DoTask>> tasks_;
  bool has_pulse_ = false;  // From the welcome, which sets the clock, to the farewell.
  Seconds pulsed_at_ = 0;
  Seconds probe_for_ = 0;
  Ticket roll_call_ = 0;
  std::optional<Ticket> dismissal_;
  std::optional<Leave> leave_;
};

}  // namespace

Dismissal serve(Team& team, CustomRunner custom_runner, std::uint64_t job) {
  return Slave(team, custom_runner, job).serve();
}

}  // namespace meguri::internal
