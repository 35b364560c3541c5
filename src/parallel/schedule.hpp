#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "parallel/layout.hpp"

namespace meguri::internal {

/// A task that a worker has been given.
struct Assigned {
  int task = 0;
  Ticket ticket = 0;
  Seconds start = 0;       // When the worker began it, or should.
  Seconds end = infinity;  // If it is paced.
  double size = 0;         // What was left of it at `start`.
};

/// One rank, or one group of ranks, in a batch.
struct Worker {
  std::vector<Rank> ranks;
  double speed = 1;  // The sum over those that are present; 0 if none is.
  /// The first is under way. Others are sent ahead, so that they need not wait for the master.
  std::deque<Assigned> given{};
  bool takes_tasks_ahead = true;
};

/// Decides which worker does which task of a batch, and when. It sends nothing and reads no clock.
class WorkSchedule {
 public:
  WorkSchedule() = default;
  WorkSchedule(const WorkSchedule&) = delete;
  WorkSchedule& operator=(const WorkSchedule&) = delete;
  virtual ~WorkSchedule() = default;

  /// The next task of a worker that is present, if it should have one now.
  virtual std::optional<Assigned> next(int worker, Seconds now) = 0;
  /// Whether any task is still to be given.
  virtual bool has_tasks() const = 0;
  /// The worker has spent `seconds` on that task, and finished it.
  virtual void note_done(int worker, int task, Seconds seconds) = 0;
  /// The worker will not finish that task, of which the fraction `part_left` remains.
  virtual void give_back(int worker, int task, double part_left) = 0;
  /// Undoes that. Returns false if another worker has been given the task since.
  virtual bool take_back(int task) = 0;
  /// Fits the plans to the workers' speeds. Returns the given tasks whose ends it has changed.
  virtual std::vector<Assigned> revise(Seconds /*now*/) { return {}; }
};

/// How a free schedule keeps slow workers from delaying a batch.
struct Racing {
  /// A slow worker leaves the last tasks to faster ones. Unless this is set it does so only after
  /// the first result, so that worker i begins with task i.
  bool passes_at_once = false;
  /// A free worker repeats a task that another is slow with, and the first result counts.
  bool repeats = false;
};

/// For tasks of fixed work: a free worker takes the next.
std::unique_ptr<WorkSchedule> free_schedule(std::vector<Worker>& workers, int tasks, Racing racing);

/// For tasks that take the time that they are given: each worker divides the time from `start` to
/// `end` among the tasks of its lane, by their sizes. Tasks move from a worker that has become slow
/// or absent to others, which then hurry with their own. There is a worker for each lane.
std::unique_ptr<WorkSchedule> paced_schedule(std::vector<Worker>& workers, const Layout& layout,
                                             Seconds start, Seconds end);

}  // namespace meguri::internal
