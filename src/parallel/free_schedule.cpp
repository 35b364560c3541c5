#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <optional>

#include "parallel/schedule.hpp"

namespace meguri::internal {
namespace {

class FreeSchedule final : public WorkSchedule {
 public:
  FreeSchedule(const std::vector<Worker>& workers, int tasks, Racing racing)
      : workers_(workers), racing_(racing), left_(tasks), repeats_(tasks) {
    std::iota(left_.begin(), left_.end(), 0);
  }

  std::optional<Assigned> next(int index, Seconds now) override {
    const Worker& worker = workers_[index];
    const bool is_ahead = !worker.given.empty();
    if (left_.empty()) return racing_.repeats && !is_ahead ? repeat_for(worker, now) : std::nullopt;
    const bool is_near_end = count(left_) <= 2 * count(workers_) / std::min(1.0, worker.speed);
    const bool may_pass = racing_.passes_at_once || tasks_done_ > 0;
    if (is_near_end && (is_ahead || (may_pass && is_better_left_to_others(worker, now))))
      return std::nullopt;
    const int task = left_.front();
    left_.pop_front();
    return Assigned{task, 0, now};
  }

  bool has_tasks() const override { return !left_.empty(); }

  void note_done(int worker, int task, Seconds seconds) override {
    std::erase(left_, task);
    work_done_ += seconds * workers_[worker].speed;
    ++tasks_done_;
  }

  void give_back(int /*worker*/, int task, double /*part_left*/) override {
    const auto has_it = [&](const Worker& worker) {
      return std::ranges::count(worker.given, task, &Assigned::task) > 0;
    };
    if (std::ranges::none_of(workers_, has_it)) left_.push_front(task);
  }

  bool take_back(int task) override { return std::erase(left_, task) > 0; }

 private:
  /// How many usual tasks a worker of speed 1 does in a second; 0 before the first result.
  double rate() const { return tasks_done_ / std::max(work_done_, 1e-9); }

  /// How many usual tasks a worker of speed 1 could do before this one is through with that task.
  /// One that is overdue is thought to need as long again as it is late.
  double wait_for(const Worker& worker, int turn, Seconds now) const {
    const double to_go = 1 / worker.speed - (now - worker.given[0].start) * rate();
    return std::abs(to_go) + turn / worker.speed;
  }

  /// Whether the others would finish all that is left before this worker had finished one task.
  bool is_better_left_to_others(const Worker& slow, Seconds now) const {
    constexpr double margin = 1.2;
    double finished = 0;
    for (const Worker& other : workers_) {
      if (other.speed <= margin * slow.speed) continue;
      const double busy = other.given.empty() ? 0 : wait_for(other, count(other.given) - 1, now);
      finished += std::max(0.0, std::floor((1 / slow.speed - busy) * other.speed));
      if (finished >= count(left_)) return true;
    }
    return false;
  }

  std::optional<Assigned> repeat_for(const Worker& free, Seconds now) {
    constexpr double least_gain = 1.5;
    constexpr int most_repeats = 2;
    // Free workers ask at every poll. While a fast one finds nothing, no slower one would.
    if (now == refused_at_ && free.speed <= refused_speed_) return std::nullopt;
    std::optional<Assigned> latest;
    double longest_wait = least_gain / free.speed;
    for (const Worker& other : workers_) {
      for (int turn = 0; turn < count(other.given) && other.speed > 0; ++turn) {
        const int task = other.given[turn].task;
        const double wait = wait_for(other, turn, now);
        const Repeats& repeats = repeats_[task];
        const bool is_repeat_fresh = repeats.count > 0 && (now - repeats.last) * rate() < wait / 2;
        if (wait <= longest_wait || repeats.count == most_repeats || is_repeat_fresh) continue;
        longest_wait = wait;
        latest = Assigned{task, 0, now};
      }
    }
    if (latest) {
      repeats_[latest->task] = {repeats_[latest->task].count + 1, now};
    } else {
      refused_at_ = now;
      refused_speed_ = free.speed;
    }
    return latest;
  }

  struct Repeats {
    int count = 0;
    Seconds last = 0;
  };

  const std::vector<Worker>& workers_;
  Racing racing_;
  std::deque<int> left_;
  std::vector<Repeats> repeats_;  // By task.
  int tasks_done_ = 0;
  Seconds work_done_ = 0;  // Their seconds at a speed of 1.
  Seconds refused_at_ = -infinity;
  double refused_speed_ = 0;
};

}  // namespace

std::unique_ptr<WorkSchedule> free_schedule(std::vector<Worker>& workers, int tasks,
                                            Racing racing) {
  return std::make_unique<FreeSchedule>(workers, tasks, racing);
}

}  // namespace meguri::internal
