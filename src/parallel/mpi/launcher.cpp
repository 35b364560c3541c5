#include "parallel/mpi/launcher.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <mpi.h>
#include <unistd.h>
#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string_view>
#include <thread>
#include <utility>

namespace meguri::internal {

namespace {

volatile std::sig_atomic_t status_on_alarm = 0;

/// Bounds a call of MPI's that may wait for a rank or a launcher that is gone.
void exit_unless_done_soon(int status) {
  int ranks = 1;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  std::fflush(nullptr);
  status_on_alarm = status;
  std::signal(SIGALRM, [](int /*signal*/) { std::_Exit(status_on_alarm); });
  ::alarm(10 + ranks / 50);
}

bool tolerates_faults() {
#ifdef OMPI_HAVE_MPI_EXT_FTMPI
  const int* is_tolerant = nullptr;
  int is_set = 0;
  MPI_Comm_get_attr(MPI_COMM_WORLD, MPIX_FT, static_cast<void*>(&is_tolerant), &is_set);
  return is_set != 0 && *is_tolerant != 0;
#else
  return false;
#endif
}

std::optional<int> number_in_environment(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::optional(static_cast<int>(std::strtol(text, nullptr, 10)))
                         : std::nullopt;
}

std::string_view text_in_environment(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? text : "";
}

}  // namespace

bool has_launcher() {
  return std::ranges::any_of(std::array{"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"},
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

int tasks_led() {
  // An mpirun inside a Slurm job passes Slurm's variables on, so its own come first.
  for (const auto& [rank, size] :
       {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        std::pair("PMI_RANK", "PMI_SIZE"), std::pair("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")}) {
    if (const std::optional<int> number = number_in_environment(rank))
      return number == 0 ? number_in_environment(size).value_or(1) : 1;
  }
  return 1;
}

bool repeats_first_rank(std::span<const std::string> command_line) {
  // Only Open MPI tells a rank what it was asked to start.
  if (command_line.empty() || number_in_environment("OMPI_COMM_WORLD_RANK").value_or(0) == 0 ||
      number_in_environment("OMPI_NUM_APP_CTX") != 1)
    return false;
  const auto name = [](const std::filesystem::path& program) { return program.filename(); };
  return name(text_in_environment("OMPI_COMMAND")) == name(command_line[0]) &&
         text_in_environment("OMPI_ARGV") ==
             fmt::format("{}", fmt::join(command_line.subspan(1), " "));
}

MpiSession::MpiSession() {
  if (!has_launcher()) {  // A lone process needs no daemon and no search for networks.
    ::setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    ::setenv("OMPI_MCA_pml", "ob1", 0);
    ::setenv("OMPI_MCA_btl", "self", 0);
  }
  MPI_Init(nullptr, nullptr);
}

MpiSession::~MpiSession() {
  exit_unless_done_soon(status_);
  MPI_Finalize();
  ::alarm(0);
}

void MpiSession::await_abort() {
  std::signal(SIGTERM, SIG_DFL);
  // With fault tolerance, the abort would leave this rank alive.
  if (!tolerates_faults()) std::this_thread::sleep_for(std::chrono::seconds(10));
  std::_Exit(0);
}

void MpiSession::abort(int status) {
  exit_unless_done_soon(status);
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace meguri::internal
