#include "cli/ranks.hpp"

#include "cli/commands.hpp"
#include "cli/errors.hpp"
#include "cli/process.hpp"
#include "parallel/launcher.hpp"
#include "parallel/slave.hpp"

namespace meguri {

int run_on_ranks(const std::function<void(Master&)>& lead) {
  catch_stop_signals();
  const MpiSession session;
  Team team = Team::world();
  Master master(team);
  try {
    if (team.is_master()) {
      lead(master);
      master.dismiss();
    } else {
      serve(team);
    }
    return exit_success;
  } catch (const std::exception& error) {
    const int status = report_error(error);
    if (!team.is_master() || master.has_slaves_at_work()) MpiSession::abort(status);
    master.dismiss();
    return status;
  }
}

}  // namespace meguri
