#pragma once

#include <optional>

namespace meguri::internal {

/// The rank that mpirun or srun gave this process, known without starting MPI.
std::optional<int> launcher_rank();

/// How many tasks srun started, for the first of them; 1 for the others and outside Slurm.
int slurm_tasks_led();

/// MPI, started for as long as this lives.
class MpiSession {
 public:
  MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;
  ~MpiSession();

  /// Ends every rank at once, since the others may be waiting for this one.
  [[noreturn]] static void abort(int status);
};

}  // namespace meguri::internal
