#include "cli/ranks.hpp"

#include <fmt/format.h>

#include <boost/container_hash/hash.hpp>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "cli/commands.hpp"
#include "cli/process.hpp"
#include "experiments/trials.hpp"
#include "io/text/text.hpp"
#include "meguri/error.hpp"
#include "parallel/mpi/launcher.hpp"
#include "parallel/slave.hpp"

namespace meguri::internal {
namespace {

/// Warns if the launcher started several processes. Call only if they did not join one MPI world.
void warn_if_tasks_are_apart() {
  if (tasks_led() == 1) return;
  fmt::print(stderr,
             "meguri: warning: {} tasks were started, but each is an MPI world of one and works "
             "alone. For one job, start them with the mpirun of the MPI that meguri was built "
             "with, or with 'srun --mpi=pmix' ('--mpi=pmi2' for MPICH).\n",
             tasks_led());
}

/// Ranks without arguments get 0, which fits any job.
std::uint64_t job_of(const Arguments& arguments) {
  return arguments.empty() ? 0 : boost::hash_value(arguments) | 1;
}

void require_one_job(Master& master, const Arguments& arguments) {
  const std::vector<Greeting> ranks = master.greetings();
  for (Rank rank = 1; rank < count(ranks); ++rank) {
    if (ranks[rank].job == 0 || ranks[rank].job == job_of(arguments)) continue;
    throw InputError(fmt::format(
        "ranks 0 and {} have different arguments, but the ranks of an MPI job do one job "
        "together. Start separate jobs outside mpirun, or with 'srun --mpi=none'",
        rank));
  }
}

/// MPI would wait for a lost rank for ever, so then the job is aborted, with the same status.
int end_job(Master& master, MpiSession& session, int status) {
  session.expect_status(status);
  const std::vector<Rank> lost = master.dismiss();
  for (const Rank rank : lost) {
    fmt::print(stderr, "meguri: warning: {} hung or died, and the run ended without it\n",
               rank_and_host(master.roster(), rank));
  }
  if (!lost.empty()) MpiSession::abort(status);
  return status;
}

}  // namespace

int run_on_ranks(const Syntax& syntax, const Arguments& arguments, const Lead& lead) {
  if (asks_for_help(arguments)) return print_help(syntax);
  const Stopwatch clock = process_clock();
  catch_stop_signals();
  // Some MPI builds abort at start-up without a launcher, so warn before starting MPI.
  if (!has_launcher()) warn_if_tasks_are_apart();
  MpiSession session;
  const std::unique_ptr<Team> world = Team::world();
  Team& team = *world;
  if (has_launcher() && team.size() == 1) warn_if_tasks_are_apart();
  std::optional<Master> master;
  try {
    if (!team.is_master()) {
      if (serve(team, run_trial, job_of(arguments)).has_lost_ranks) MpiSession::await_abort();
      return exit_success;
    }
    require_one_job(master.emplace(team, run_trial), arguments);
    adopt_named_input();
    lead(*master, CommandLine(syntax, arguments), clock);
  } catch (const std::exception& error) {
    const int status = report_error(error);
    if (!master || master->has_slaves_at_work()) MpiSession::abort(status);
    return end_job(*master, session, status);
  }
  return end_job(*master, session, exit_success);
}

}  // namespace meguri::internal
