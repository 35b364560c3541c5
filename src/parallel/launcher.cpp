#include "parallel/launcher.hpp"

#include <mpi.h>

#include <cstdlib>

namespace meguri::internal {

namespace {

std::optional<int> number_in_environment(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::optional(static_cast<int>(std::strtol(text, nullptr, 10)))
                         : std::nullopt;
}

}  // namespace

std::optional<int> launcher_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
    if (const std::optional<int> rank = number_in_environment(name)) return rank;
  }
  return std::nullopt;
}

int slurm_tasks_led() {
  const bool is_under_mpirun = number_in_environment("OMPI_COMM_WORLD_RANK").has_value();
  if (is_under_mpirun || number_in_environment("SLURM_PROCID") != 0) return 1;
  return number_in_environment("SLURM_STEP_NUM_TASKS").value_or(1);
}

MpiSession::MpiSession() {
  if (!launcher_rank()) {  // A lone process needs no daemon and no search for networks.
    ::setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    ::setenv("OMPI_MCA_pml", "ob1", 0);
    ::setenv("OMPI_MCA_btl", "self", 0);
  }
  MPI_Init(nullptr, nullptr);
}

MpiSession::~MpiSession() { MPI_Finalize(); }

void MpiSession::abort(int status) {
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace meguri::internal
