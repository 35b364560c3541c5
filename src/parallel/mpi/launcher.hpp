#pragma once

#include <span>
#include <string>

namespace meguri::internal {

/// Whether mpirun or srun started this process as a rank of an MPI job. Known without starting MPI.
bool has_launcher();

/// In the first process that a launcher started, the number that it started. Otherwise 1.
int tasks_led();

/// Whether rank 0 is known to run this very command line, and this process is another rank. A
/// rank's number alone proves nothing: a task farm runs other commands in each task.
bool repeats_first_rank(std::span<const std::string> command_line);

/// MPI, started for as long as this lives.
class MpiSession {
 public:
  MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;
  /// Ending MPI waits for all ranks, and one may hang or die just then. So if it takes too long,
  /// the process exits with the expected status.
  ~MpiSession();
  void expect_status(int status) { status_ = status; }

  /// Ends every rank at once, since the others may be waiting for this one.
  [[noreturn]] static void abort(int status);
  /// For a rank whose master is about to abort. It must not begin to end MPI: Open MPI's launcher
  /// may crash if an abort finds ranks doing that.
  [[noreturn]] static void await_abort();

 private:
  int status_ = 0;
};

}  // namespace meguri::internal
