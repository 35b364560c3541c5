#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "parallel/schedule.hpp"

namespace meguri::internal {
namespace {

/// What is left of a task's size, if it goes as planned.
double size_left(const Assigned& task, Seconds now) {
  if (now >= task.end) return 0;
  return now <= task.start ? task.size : task.size * (task.end - now) / (task.end - task.start);
}

class PacedSchedule final : public WorkSchedule {
 public:
  PacedSchedule(std::vector<Worker>& workers, const Layout& layout, Seconds start, Seconds end)
      : workers_(workers),
        sizes_(layout.sizes),
        end_(end),
        last_seconds_(workers.size(), infinity) {
    double speeds = 0;
    for (int worker = 0; worker < count(workers); ++worker) {
      const std::vector<int>& tasks = layout.lanes[worker].tasks;
      queues_.emplace_back(tasks.begin(), tasks.end());
      planned_rate_ += queued(worker);
      speeds += tasks.empty() ? 0 : workers[worker].speed;
    }
    planned_rate_ /= std::max(1e-12, speeds * (end - start));
  }

  std::optional<Assigned> next(int worker, Seconds now) override {
    constexpr Seconds lead = 0.03;
    std::deque<int>& queue = queues_[worker];
    if (queue.empty()) return std::nullopt;
    Seconds start = now;
    if (const auto& given = workers_[worker].given; !given.empty()) {
      // A search of limited work may end long before its time, as the last one did.
      start = std::max(now, std::min(given[0].end, given[0].start + last_seconds_[worker]));
      if (start > now + lead) return std::nullopt;
    }
    const double size = sizes_[queue.front()];
    const Assigned task{queue.front(), 0, start, start + (end_ - start) * size / queued(worker),
                        size};
    queue.pop_front();
    return task;
  }

  bool has_tasks() const override { return !std::ranges::all_of(queues_, &std::deque<int>::empty); }

  void note_done(int worker, int task, Seconds seconds) override {
    take_back(task);
    last_seconds_[worker] = seconds;
  }

  void give_back(int worker, int task, double part_left) override {
    sizes_[task] *= std::max(least_part_left, part_left);
    queues_[worker].push_front(task);
  }

  bool take_back(int task) override {
    const auto erase_from = [&](std::deque<int>& queue) { return std::erase(queue, task) > 0; };
    return erase_from(abandoned_) || std::ranges::any_of(queues_, erase_from);
  }

  std::vector<Assigned> revise(Seconds now) override {
    std::vector<double> loads(workers_.size());
    for (int worker = 0; worker < count(loads); ++worker) loads[worker] = load(worker, now);
    while (move_one_task(loads, now)) continue;
    std::vector<Assigned> changed;
    for (int worker = 0; worker < count(loads); ++worker) retime(worker, now, changed);
    return changed;
  }

 private:
  double queued(int worker) const {
    double sum = 0;
    for (const int task : queues_[worker]) sum += sizes_[task];
    return sum;
  }

  double load(int worker, Seconds now) const {
    double sum = queued(worker);
    for (const Assigned& task : workers_[worker].given) sum += size_left(task, now);
    return sum;
  }

  /// Takes a task from the worker with the most work for its speed, if that evens them out.
  bool move_one_task(std::vector<double>& loads, Seconds now) {
    constexpr double least_relief = 0.85;
    // With less than a fifth of its effort, a task would gain less than the others lose by it.
    constexpr double most_haste = 5;
    const auto pressure = [&](int worker, double more) {
      return workers_[worker].speed > 0 ? (loads[worker] + more) / workers_[worker].speed
                                        : infinity;
    };
    std::optional<int> from;
    for (int worker = 0; worker < count(loads); ++worker) {
      if (!queues_[worker].empty() && (!from || pressure(worker, 0) > pressure(*from, 0)))
        from = worker;
    }
    if (!from) return false;
    const int task = queues_[*from].back();
    const double size = sizes_[task];
    int to = 0;
    for (int worker = 1; worker < count(loads); ++worker)
      to = pressure(worker, size) < pressure(to, size) ? worker : to;
    if (pressure(to, size) >= least_relief * pressure(*from, 0) && workers_[*from].speed > 0)
      return false;
    queues_[*from].pop_back();
    loads[*from] -= size;
    if (workers_[*from].speed == 0 && loads[to] > 0 &&
        pressure(to, size) > most_haste * planned_rate_ * (end_ - now)) {
      abandoned_.push_back(task);
      return true;
    }
    queues_[to].push_back(task);
    loads[to] += size;
    return true;
  }

  void retime(int worker, Seconds now, std::vector<Assigned>& changed) {
    constexpr double least_change = 0.15;
    constexpr Seconds least_seconds = 0.01;
    std::deque<Assigned>& given = workers_[worker].given;
    const double all = load(worker, now);
    if (given.size() != 1 || all == 0 || now >= end_) return;
    Assigned& task = given[0];
    const double size = size_left(task, now);
    const Seconds end = now + (end_ - now) * size / all;
    if (size == 0 ||
        std::abs(end - task.end) < std::max(least_seconds, least_change * (task.end - now)))
      return;
    changed.push_back(task = {task.task, task.ticket, now, end, size});
  }

  std::vector<Worker>& workers_;
  std::vector<double> sizes_;
  Seconds end_;
  std::vector<std::deque<int>> queues_;  // The tasks that each worker is yet to be given.
  std::deque<int> abandoned_;            // Those that no other worker had time for.
  std::vector<Seconds> last_seconds_;
  double planned_rate_ = 0;  // The size that a worker of speed 1 was to do in a second.
};

}  // namespace

std::unique_ptr<WorkSchedule> paced_schedule(std::vector<Worker>& workers, const Layout& layout,
                                             Seconds start, Seconds end) {
  return std::make_unique<PacedSchedule>(workers, layout, start, end);
}

}  // namespace meguri::internal
