#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "parallel/batch.hpp"
#include "parallel/office.hpp"
#include "parallel/schedule.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Carries out one batch: sends the tasks that its schedule gives, collects the results, and takes
/// the tasks of absent ranks back. The master is a worker too, and does all this whenever its own
/// task polls its deadline.
class Dispatcher {
 public:
  /// Only `ranks` may get work; they are in the order of falling speed, and hold `holding`.
  Dispatcher(Office& office, const Batch& batch, const std::vector<Member>& ranks, Ticket holding,
             const Deadline& deadline);

  void run();

 private:
  /// One try at a task, by one worker.
  struct Attempt {
    int task = 0;
    int worker = 0;
    std::vector<Rank> members;
    std::set<Rank> working;  // The members that have not ended their part.
    bool is_accepted = false;
    /// Set while its one rank is absent, and the schedule has the task back.
    std::optional<Assigned> orphaned{};
    std::map<Rank, PackedIslands> populations{};  // The latest part of each member.
    std::set<Rank> have_saved{};                  // Since the parts were last put together.
  };

  struct OwnTask {
    Ticket ticket;
    DoTask order;
    Task task;
  };

  bool keeps_step() const { return batch_.timing != Batch::Timing::timed; }
  bool is_by_rank() const {
    return batch_.timing == Batch::Timing::repeatable || batch_.is_sized_for_ranks;
  }
  void form_workers(const std::vector<Member>& ranks);
  void update_speeds();
  Seconds patience() const;

  void attend();
  bool is_over() const;
  void give_tasks();
  void give(int worker, Assigned assigned);
  void bequeath(Ticket ticket, const Task& task, const PackedIslands& saved);
  void notify(Ticket ticket, Notice notice);

  void read_result(const Letter& letter);
  void read_population(const Letter& letter);
  void keep_population(Attempt& attempt) const;
  void finish(Ticket ticket, const TaskResult* result);
  void close(Ticket ticket);
  void check_presence();
  void check_lone_rank(Ticket ticket, Attempt& attempt);
  double part_left(int task) const;

  Office& office_;
  Station& station_;
  const Batch& batch_;
  Ticket holding_;
  const Deadline& deadline_;
  Seconds start_;
  std::vector<double> speeds_;  // By rank.
  std::vector<Worker> workers_;
  std::vector<int> order_of_giving_;
  std::unique_ptr<WorkSchedule> schedule_;
  std::map<Ticket, Attempt> attempts_;
  std::deque<OwnTask> own_tasks_;
  int unanswered_ = 0;  // Orders whose rank has not said that its part has ended.
  Ticket first_ticket_;
  Seconds revised_at_ = -infinity;
  bool has_news_ = true;
  bool is_stopping_ = false;
};

}  // namespace meguri::internal
