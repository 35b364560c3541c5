#include "parallel/slave.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstdint>
#include <string>
#include <variant>

#include "parallel/islands.hpp"

namespace meguri::internal {
namespace {

/// Asks no more often than messages are worth looking for, and remembers a yes.
Deadline::Interrupt now_and_then(const Deadline::Interrupt& interrupt) {
  constexpr Seconds between_polls = 100e-6;
  return [interrupt, pause = Deadline(0), is_interrupted = false]() mutable {
    if (!is_interrupted && pause.passed()) {
      is_interrupted = interrupt();
      pause = Deadline(between_polls);
    }
    return is_interrupted;
  };
}

std::string host_name() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

}  // namespace

void serve(Team& team, ErrandRunner errands) {
  const Stopwatch watch;
  // The only order that comes during work is to cancel it.
  const auto is_cancelled = [&] { return team.poll(Channel::orders).has_value(); };
  while (true) {
    const auto order = unpack<Order>(team.receive(master_rank, Channel::orders));
    if (const auto* task = std::get_if<Task>(&order)) {
      team.post(master_rank, Channel::results, pack(perform_timed(*task, errands, is_cancelled)));
      team.flush();
    } else if (const auto* join = std::get_if<JoinIslands>(&order)) {
      team.convene(join->ranks);
      Bytes job;
      team.broadcast(job, master_rank);
      run_islands(team, unpack<IslandJob>(job), nullptr,
                  Deadline(infinity, now_and_then(is_cancelled)));
    } else if (std::holds_alternative<RollCall>(order)) {
      team.post(master_rank, Channel::results, pack(own_seat()));
      team.flush();
    } else if (std::holds_alternative<Audit>(order)) {
      team.post(master_rank, Channel::results, pack(describe_rank(team, watch.elapsed())));
      team.flush();
    } else if (std::holds_alternative<Dismiss>(order)) {
      return;
    }
  }
}

TaskResult perform_timed(const Task& task, ErrandRunner errands,
                         const Deadline::Interrupt& interrupt) {
  const Stopwatch watch;
  TaskResult result;
  if (const auto* errand = std::get_if<Errand>(&task.work)) {
    if (!errand->request.empty()) result.answer = errands(errand->request, now_and_then(interrupt));
  } else {
    result.tour = perform(task, now_and_then(interrupt));
  }
  result.seconds = watch.elapsed();
  return result;
}

Seat own_seat() {
  Seat seat{host_name(), {}};
  cpu_set_t allowed;
  CPU_ZERO(&allowed);
  ::sched_getaffinity(0, sizeof allowed, &allowed);
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &allowed)) seat.cores.push_back(core);
  }
  return seat;
}

RankRecord describe_rank(const Team& team, Seconds seconds) {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return {host_name(), seconds - team.idle_seconds(), std::int64_t{usage.ru_maxrss} * 1024,
          team.bytes_sent()};
}

}  // namespace meguri::internal
