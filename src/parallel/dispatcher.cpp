#include "parallel/dispatcher.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "parallel/slave.hpp"

namespace meguri::internal {

bool is_better_left_to_others(const std::vector<Worker>& workers, Seconds pace, int tasks,
                              Seconds now) {
  if (pace == infinity) return false;
  double finished = 0;
  for (const Worker& worker : workers) {
    const Seconds free_at = worker.started + worker.pace;
    const bool is_overdue = now > free_at + worker.pace / 2;
    if (!worker.task || worker.pace == infinity || is_overdue) continue;
    finished += std::max(0.0, std::floor((now + pace - std::max(now, free_at)) / worker.pace));
  }
  return finished >= tasks;
}

Dispatcher::Dispatcher(Team& team, const Batch& batch, const Deadline& deadline, Effort& effort)
    : team_(team),
      batch_(batch),
      deadline_(deadline),
      effort_(effort),
      workers_(effort.busy.size()) {}

void Dispatcher::run(ErrandRunner errands) {
  std::optional<int> own = claim(master_rank);
  for (Rank slave = 1; slave < count(workers_); ++slave) supply(slave);
  team_.flush();
  for (; own; own = claim(master_rank)) {
    const TaskResult result = perform_timed(make(*own), errands, [&] { return attend(); });
    accept(release(master_rank, result.seconds), result);
  }
  team_.wait_until([&] {
    attend();
    return under_way_ == 0;
  });
  effort_.shared += watch_.elapsed();
}

std::optional<int> Dispatcher::claim(Rank rank) {
  Worker& worker = workers_[rank];
  const int left = batch_.tasks - next_;
  const bool is_near_end = left <= 2 * count(workers_);
  if (left == 0 || deadline_.passed() ||
      (is_near_end && is_better_left_to_others(workers_, worker.pace, left, watch_.elapsed()))) {
    return std::nullopt;
  }
  worker.started = watch_.elapsed();
  ++under_way_;
  return worker.task = next_++;
}

Task Dispatcher::make(int index) {
  const Stopwatch serial;
  Task task = batch_.make(index);
  task.allowance = std::min(task.allowance, deadline_.remaining());
  effort_.shared -= serial.elapsed();
  return task;
}

void Dispatcher::supply(Rank slave) {
  if (const auto index = claim(slave))
    team_.post(slave, Channel::orders, pack(Order(make(*index))));
}

int Dispatcher::release(Rank rank, Seconds busy) {
  effort_.busy[rank] += busy;
  workers_[rank].pace = std::max(busy, 1e-6);
  --under_way_;
  return *std::exchange(workers_[rank].task, std::nullopt);
}

void Dispatcher::accept(int index, const TaskResult& result) {
  const Stopwatch serial;
  batch_.accept(index, result);
  effort_.shared -= serial.elapsed();
}

/// Takes the results that have come, and returns whether the deadline has passed.
bool Dispatcher::attend() {
  while (const std::optional<Rank> slave = team_.poll(Channel::results)) {
    const auto result = unpack<TaskResult>(team_.receive(*slave, Channel::results));
    const int index = release(*slave, result.seconds);
    supply(*slave);
    accept(index, result);
  }
  if (!is_cancelled_ && deadline_.passed()) {
    is_cancelled_ = true;
    for (Rank slave = 1; slave < count(workers_); ++slave) {
      if (workers_[slave].task) team_.post(slave, Channel::orders, pack(Order(Cancel{})));
    }
  }
  return is_cancelled_;
}

}  // namespace meguri::internal
