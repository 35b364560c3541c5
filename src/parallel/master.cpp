#include "parallel/master.hpp"

#include <map>
#include <optional>
#include <utility>

#include "parallel/slave.hpp"

namespace meguri {
namespace {

/// Keeps the slaves supplied with the tasks of one batch.
class Dispatcher {
 public:
  Dispatcher(Team& team, const Batch& batch, const Deadline& deadline)
      : team_(team), batch_(batch), deadline_(deadline) {}

  std::optional<int> claim() {
    if (next_ == batch_.tasks || deadline_.passed()) return std::nullopt;
    return next_++;
  }

  Task make(int index) const {
    Task task = batch_.make(index);
    task.allowance = std::min(task.allowance, deadline_.remaining());
    return task;
  }

  void supply(Rank slave) {
    const std::optional<int> index = claim();
    if (!index) return;
    team_.post(slave, Channel::orders, pack(Order(make(*index))));
    task_of_[slave] = *index;
  }

  /// Takes the results that have come, and returns whether the deadline has passed.
  bool attend() {
    while (const std::optional<Rank> slave = team_.poll(Channel::results)) {
      const Bytes result = team_.receive(*slave, Channel::results);
      const int index = task_of_.extract(*slave).mapped();
      supply(*slave);
      batch_.accept(index, unpack<TaskResult>(result));
    }
    if (!is_cancelled_ && deadline_.passed()) {
      is_cancelled_ = true;
      for (const auto& [slave, index] : task_of_) {
        team_.post(slave, Channel::orders, pack(Order(Cancel{})));
      }
    }
    return is_cancelled_;
  }

  bool are_slaves_done() const { return task_of_.empty(); }

 private:
  Team& team_;
  const Batch& batch_;
  const Deadline& deadline_;
  int next_ = 0;
  std::map<Rank, int> task_of_;
  bool is_cancelled_ = false;
};

}  // namespace

void Master::run(const Batch& batch, const Deadline& deadline) {
  has_slaves_at_work_ = ranks() > 1;
  Dispatcher dispatcher(team_, batch, deadline);
  std::optional<int> own = dispatcher.claim();
  for (Rank slave = 1; slave < team_.size(); ++slave) dispatcher.supply(slave);
  team_.flush();
  for (; own; own = dispatcher.claim()) {
    batch.accept(*own, perform_timed(dispatcher.make(*own), [&] { return dispatcher.attend(); }));
  }
  team_.wait_until([&] {
    dispatcher.attend();
    return dispatcher.are_slaves_done();
  });
  has_slaves_at_work_ = false;
}

void Master::evolve(const IslandJob& job, const EpochObserver& observe, const Deadline& deadline) {
  has_slaves_at_work_ = ranks() > 1;
  for (Rank slave = 1; slave < team_.size(); ++slave) {
    team_.post(slave, Channel::orders, pack(Order(JoinIslands{})));
  }
  if (team_.size() > 1) {
    Bytes bytes = pack(job);
    team_.broadcast(bytes, master_rank);
  }
  run_islands(team_, job, observe, [&] { return deadline.passed(); });
  has_slaves_at_work_ = false;
}

const std::vector<RankRecord>& Master::dismiss() {
  if (!records_.empty()) return records_;
  records_.push_back(describe_rank(team_, watch_.elapsed()));
  for (Rank slave = 1; slave < team_.size(); ++slave) {
    team_.post(slave, Channel::orders, pack(Order(Dismiss{})));
  }
  for (Rank slave = 1; slave < team_.size(); ++slave) {
    records_.push_back(unpack<Farewell>(team_.receive(slave, Channel::results)).record);
  }
  team_.flush();
  return records_;
}

}  // namespace meguri
