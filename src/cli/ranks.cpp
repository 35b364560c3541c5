#include "cli/ranks.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/errors.hpp"
#include "cli/process.hpp"
#include "parallel/launcher.hpp"
#include "parallel/slave.hpp"
#include "solve/trials.hpp"

namespace meguri::internal {
namespace {

void warn_if_tasks_are_apart() {
  if (slurm_tasks_led() == 1) return;
  fmt::print(stderr,
             "meguri: warning: Slurm started {} tasks, but each is an MPI world of one and would "
             "work alone. "
             "Start them with 'srun --mpi=pmix' or 'mpirun'.\n",
             slurm_tasks_led());
}

}  // namespace

int run_on_ranks(const std::function<void(Master&)>& lead) {
  catch_stop_signals();
  // Some builds of MPI end a task that has no launcher to talk to, so the warning comes first.
  if (!launcher_rank()) warn_if_tasks_are_apart();
  const MpiSession session;
  const std::unique_ptr<Team> world = Team::world();
  Team& team = *world;
  if (launcher_rank() && team.size() == 1) warn_if_tasks_are_apart();
  Master master(team, run_trial);
  try {
    if (team.is_master()) {
      lead(master);
      master.dismiss();
    } else {
      serve(team, run_trial);
    }
    return exit_success;
  } catch (const std::exception& error) {
    const int status = report_error(error);
    if (!team.is_master() || master.has_slaves_at_work()) MpiSession::abort(status);
    master.dismiss();
    return status;
  }
}

}  // namespace meguri::internal
