#include "experiments/trials.hpp"

#include <memory>
#include <utility>

#include "model/message.hpp"
#include "parallel/message.hpp"
#include "solve/solve.hpp"

namespace meguri::internal {

Bytes run_trial(const Bytes& bytes, const Deadline::PollHook& hook) {
  const auto trial = unpack<Trial>(bytes);
  const Stopwatch clock;
  try {
    const Method method(trial.method, trial.parameters);
    method.require_fit(trial.instance, trial.goal);
    Settings settings{.budget = trial.budget,
                      .seed = trial.seed,
                      .slaves = trial.slaves,
                      .unit_length = trial.unit_length};
    method.pick_time_if_unlimited(settings.budget, trial.instance.size(), 0);
    const std::unique_ptr<Team> team = Team::alone();
    Master master(*team);
    Outcome outcome =
        solve(master, CanonicalInstance(trial.instance, trial.goal, trial.visit_costs), method, {},
              settings, clock, {.should_stop = hook});
    return pack(TrialResult{std::move(outcome.tour), clock.elapsed(), {}});
  } catch (const std::exception& error) {
    return pack(TrialResult{{}, 0, spelled(message_of(error), Front::program)});
  }
}

void run_trials(Master& master, int trials,
                const std::function<std::optional<Trial>(int index)>& make,
                const std::function<void(int index, const TrialResult&)>& accept,
                const Deadline& deadline) {
  const auto make_task = [&](int index) {
    const std::optional<Trial> trial = make(index);
    return Task{CustomWork{trial ? pack(*trial) : Bytes{}}};
  };
  const auto accept_answer = [&](int index, const TaskResult& result) {
    if (!result.answer.empty() && !deadline.poll_passed())
      accept(index, unpack<TrialResult>(result.answer));
  };
  master.run({trials, make_task, accept_answer}, deadline);
}

}  // namespace meguri::internal
