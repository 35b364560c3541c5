#include "cli/ranks.hpp"

#include <fmt/format.h>

#include <boost/container_hash/hash.hpp>
#include <memory>
#include <optional>
#include <string>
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

/// Returns the first rank whose arguments differ from the master's, if any. Ranks without arguments
/// are ignored. Collective.
std::optional<Rank> rank_with_other_job(Team& team, const Arguments& arguments) {
  const auto hash_of = [](const Arguments& words) {
    const std::string hash = fmt::format("{:016x}", boost::hash_value(words));
    return Bytes(hash.begin(), hash.end());
  };
  const std::vector<Bytes> hashes = team.exchange(hash_of(arguments));
  const Bytes none = hash_of({});
  for (Rank rank = 0; rank < team.size(); ++rank) {
    if (hashes[rank] != hashes[master_rank] && hashes[rank] != none) return rank;
  }
  return std::nullopt;
}

}  // namespace

int run_on_ranks(const Syntax& syntax, const Arguments& arguments, const Lead& lead) {
  if (asks_for_help(arguments)) return print_help(syntax);
  const Stopwatch clock = process_clock();
  catch_stop_signals();
  // Some MPI builds abort at start-up without a launcher, so warn before starting MPI.
  if (!has_launcher()) warn_if_tasks_are_apart();
  const MpiSession session;
  const std::unique_ptr<Team> world = Team::world();
  Team& team = *world;
  if (has_launcher() && team.size() == 1) warn_if_tasks_are_apart();
  const std::optional<Rank> other_rank = rank_with_other_job(team, arguments);
  Master master(team, run_trial);
  try {
    if (team.is_master()) {
      if (other_rank) {
        throw InputError(fmt::format(
            "ranks 0 and {} have different arguments, but the ranks of an MPI job do one job "
            "together. Start separate jobs outside mpirun, or with 'srun --mpi=none'",
            *other_rank));
      }
      adopt_named_input();
      lead(master, CommandLine(syntax, arguments), clock);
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
