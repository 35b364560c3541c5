#include "parallel/slave.hpp"

#include <sys/resource.h>

#include "parallel/islands.hpp"

namespace meguri {

void serve(Team& team) {
  const Stopwatch watch;
  // The only order that comes during a task is to cancel it.
  const auto is_cancelled = [&] { return team.poll(Channel::orders).has_value(); };
  while (true) {
    const auto order = unpack<Order>(team.receive(master_rank, Channel::orders));
    if (const auto* task = std::get_if<Task>(&order)) {
      team.post(master_rank, Channel::results, pack(perform_timed(*task, is_cancelled)));
      team.flush();
    } else if (std::holds_alternative<JoinIslands>(order)) {
      Bytes job;
      team.broadcast(job, master_rank);
      run_islands(team, unpack<IslandJob>(job), {}, {});
    } else if (std::holds_alternative<Dismiss>(order)) {
      team.post(master_rank, Channel::results,
                pack(Farewell{describe_rank(team, watch.elapsed())}));
      return team.flush();
    }
  }
}

TaskResult perform_timed(const Task& task, const Deadline::Interrupt& interrupt) {
  const Stopwatch watch;
  constexpr Seconds between_polls = 100e-6;
  Seconds next_poll = 0;
  bool is_interrupted = false;
  Tour tour = perform(task, [&] {
    if (!is_interrupted && watch.elapsed() >= next_poll) {
      is_interrupted = interrupt();
      next_poll = watch.elapsed() + between_polls;
    }
    return is_interrupted;
  });
  return {std::move(tour), watch.elapsed()};
}

RankRecord describe_rank(const Team& team, Seconds seconds) {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return {Team::host(), seconds - team.idle_seconds(), std::int64_t{usage.ru_maxrss} * 1024};
}

}  // namespace meguri
