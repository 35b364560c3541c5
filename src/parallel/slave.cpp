#include "parallel/slave.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <list>
#include <string>
#include <utility>
#include <variant>

#include "parallel/collectives.hpp"
#include "parallel/islands.hpp"
#include "parallel/message.hpp"
#include "parallel/team.hpp"
#include "support/cores.hpp"

namespace meguri::internal {
namespace {

/// A queue of the master's orders, which may arrive while an earlier one is being carried out.
class Inbox {
 public:
  explicit Inbox(Team& team) : team_(team) {}

  /// The order stays in place until the next call.
  Order& next() {
    current_.clear();
    if (waiting_.empty()) receive();
    current_.splice(current_.end(), waiting_, waiting_.begin());
    return current_.front();
  }

  bool has_cancel() {
    while (team_.poll(Channel::orders)) receive();
    return std::ranges::any_of(
        waiting_, [](const Order& order) { return std::holds_alternative<Cancel>(order); });
  }

 private:
  void receive() {
    unpack_into(team_.receive(master_rank, Channel::orders), waiting_.emplace_back());
  }

  Team& team_;
  std::list<Order> current_;
  std::list<Order> waiting_;
};

std::string host_name() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

}  // namespace

void serve(Team& team, CustomRunner custom_runner) {
  const Stopwatch watch;
  Inbox inbox(team);
  SearchInstance copy;
  RankContext context{team, custom_runner, &copy};
  const auto is_cancelled = [&] { return inbox.has_cancel(); };
  const auto answer = [&](const auto& value) {
    team.post(master_rank, Channel::results, pack(value));
  };
  while (true) {
    Order& order = inbox.next();
    if (auto* lead = std::get_if<LeadTask>(&order)) {
      answer(perform(lead->task, lead->group, context, is_cancelled));
    } else if (const auto* member = std::get_if<JoinTask>(&order)) {
      Task task;
      perform(task, member->group, context, is_cancelled);
    } else if (const auto* hold = std::get_if<HoldInstance>(&order)) {
      team.select_group(hold->group);
      copy = {};
      copy = receive_instance(team);
    } else if (const auto* share = std::get_if<ShareInstance>(&order)) {
      context.held = share->instance;
    } else if (const auto* join = std::get_if<JoinIslands>(&order)) {
      team.select_group(join->group);
      IslandJob job;
      broadcast_value(team, job, master_rank);
      run_islands(team, *context.held, job, nullptr, Deadline(infinity, throttled(is_cancelled)));
    } else if (const auto* bound = std::get_if<JoinBound>(&order)) {
      team.select_group(bound->group);
      bound_on_group(team, *context.held, bound->job, Deadline(infinity, throttled(is_cancelled)));
    } else if (std::holds_alternative<SendLocation>(order)) {
      answer(own_location());
    } else if (std::holds_alternative<SendRecord>(order)) {
      answer(describe_rank(team, watch.elapsed()));
    } else if (std::holds_alternative<Dismiss>(order)) {
      return team.flush();
    }
  }
}

RankLocation own_location() { return {host_name(), allowed_cores()}; }

RankRecord describe_rank(const Team& team, Seconds seconds) {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return {host_name(), seconds - team.idle_seconds(), std::int64_t{usage.ru_maxrss} * 1024,
          team.bytes_sent()};
}

}  // namespace meguri::internal
