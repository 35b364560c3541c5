#include "parallel/dispatcher.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "parallel/message.hpp"

namespace meguri::internal {

bool is_better_left_to_others(const std::vector<Worker>& workers, Seconds task_seconds, int tasks,
                              Seconds now) {
  if (task_seconds == infinity) return false;
  double finished = 0;
  for (const Worker& worker : workers) {
    const Seconds free_at = worker.started + (worker.next_task ? 2 : 1) * worker.task_seconds;
    const bool is_overdue = now > worker.started + 1.5 * worker.task_seconds;
    if (!worker.task || worker.task_seconds == infinity || is_overdue) continue;
    finished += std::max(
        0.0, std::floor((now + task_seconds - std::max(now, free_at)) / worker.task_seconds));
  }
  return finished >= tasks;
}

Dispatcher::Dispatcher(const RankContext& context, const Batch& batch, const Deadline& deadline,
                       RankTimes& times)
    : context_(context), team_(context.team), batch_(batch), deadline_(deadline), times_(times) {
  const int ranks = count(times.busy);
  const int workers = batch.islands > batch.tasks ? std::clamp(batch.tasks, 1, ranks) : ranks;
  for (int worker = 0; worker < workers; ++worker) {
    const Slice slice = even_slice(ranks, workers, worker);
    workers_.push_back({.task = {}, .ranks = {slice.first, slice.size()}});
  }
}

void Dispatcher::run() {
  Worker& own = workers_[0];
  std::optional<LeadTask> lead = assign(own);
  // Each worker gets one task to begin with, and one more in advance.
  for (int turn = 0; turn < 2; ++turn) {
    for (Worker& worker : std::span(workers_).subspan(1)) send_next_task(worker);
    if (turn == 0) team_.flush();
  }
  for (; lead; lead = assign(own)) {
    const TaskResult result =
        perform(lead->task, lead->group, context_, [&] { return collect_results(); });
    accept(finish_task(own, result.seconds), result);
  }
  team_.wait_until([&] {
    collect_results();
    return under_way_ == 0;
  });
  times_.parallel += watch_.elapsed();
}

/// Makes the worker's next task, if it should have one, and orders the rest of its group to join.
std::optional<LeadTask> Dispatcher::assign(Worker& worker) {
  const int left = batch_.tasks - next_;
  const bool is_ahead = worker.task.has_value();
  const Seconds now = watch_.elapsed();
  if (left == 0 || worker.next_task || deadline_.poll_passed() ||
      (is_near_end() &&
       (is_ahead || is_better_left_to_others(workers_, worker.task_seconds, left, now)))) {
    return std::nullopt;
  }
  const int index = next_++;
  ++under_way_;
  (is_ahead ? worker.next_task : worker.task) = index;
  if (!is_ahead) worker.started = now;

  Task task = batch_.make(index);
  const int turns = divide_up(left, count(workers_)) + (is_ahead ? 1 : 0);
  task.duration = std::min(task.duration, (batch_.duration - watch_.elapsed()) / turns);
  task.time_limit = std::min(task.duration, deadline_.remaining());
  task.islands = std::max(1, even_slice(batch_.islands, batch_.tasks, index).size());
  const Group group{worker.ranks.first, std::min(worker.ranks.size, task.islands)};
  send_order({group.first + 1, group.first + group.size}, JoinTask{group});
  times_.parallel -= watch_.elapsed() - now;
  return LeadTask{std::move(task), group};
}

void Dispatcher::send_next_task(Worker& worker) {
  if (std::optional<LeadTask> lead = assign(worker))
    team_.post(worker.ranks.first, Channel::orders, pack(Order(std::move(*lead))));
}

int Dispatcher::finish_task(Worker& worker, Seconds busy) {
  for (int member = 0; member < worker.ranks.size; ++member)
    times_.busy[worker.ranks.first + member] += busy;
  worker.task_seconds = std::max(busy, 1e-6);
  worker.started = watch_.elapsed();
  --under_way_;
  return std::exchange(worker.task, std::exchange(worker.next_task, std::nullopt)).value();
}

void Dispatcher::accept(int index, const TaskResult& result) {
  const Stopwatch serial;
  batch_.accept(index, result);
  times_.parallel -= serial.elapsed();
}

void Dispatcher::send_order(Slice ranks, const Order& order) {
  for (Rank rank = std::max(ranks.first, 1); rank < ranks.end; ++rank)
    team_.post(rank, Channel::orders, pack(order));
}

/// Accepts the results that have arrived and sends new tasks. Once the deadline has passed, cancels
/// the tasks under way and returns true.
bool Dispatcher::collect_results() {
  while (const std::optional<Rank> slave = team_.poll(Channel::results)) {
    const auto result = unpack<TaskResult>(team_.receive(*slave, Channel::results));
    Worker& worker = *std::ranges::lower_bound(workers_, *slave, {},
                                               [](const Worker& one) { return one.ranks.first; });
    const int index = finish_task(worker, result.seconds);
    send_next_task(worker);
    accept(index, result);
  }
  if (!is_cancelled_ && deadline_.poll_passed()) {
    is_cancelled_ = true;
    for (const Worker& worker : workers_) {
      if (worker.task)
        send_order({worker.ranks.first, worker.ranks.first + worker.ranks.size}, Cancel{});
    }
  }
  return is_cancelled_;
}

}  // namespace meguri::internal
