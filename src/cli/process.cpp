#include "cli/process.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <new>
#include <sstream>
#include <string>
#include <system_error>

#include "cli/commands.hpp"
#include "meguri/error.hpp"
#include "model/message.hpp"

namespace meguri::internal {
namespace {

std::atomic<bool> stop_requested{false};

void request_stop(int /*signal*/) { stop_requested = true; }

/// Returns the time since the process started, or 0 if unknown. This includes loading MPI's
/// libraries, which happens before `main` and takes seconds on some clusters.
Seconds age_of_process() {
  constexpr int fields_before_start_time = 19;  // After the program's name.
  // In some containers /proc and CLOCK_BOOTTIME count from different origins.
  constexpr Seconds implausible = 60;
  std::string status;
  std::getline(std::ifstream("/proc/self/stat"), status);
  std::istringstream fields(status.substr(status.rfind(')') + 1));
  std::string skipped;
  for (int field = 0; field < fields_before_start_time; ++field) fields >> skipped;
  double ticks = 0;
  timespec now{};
  if (!(fields >> ticks) || ::clock_gettime(CLOCK_BOOTTIME, &now) != 0) return 0;
  const Seconds age = static_cast<Seconds>(now.tv_sec) + 1e-9 * static_cast<Seconds>(now.tv_nsec) -
                      ticks / static_cast<double>(::sysconf(_SC_CLK_TCK));
  return age > 0 && age < implausible ? age : 0;
}

}  // namespace

Stopwatch process_clock() { return Stopwatch(age_of_process()); }

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = request_stop;
  for (const int signal : {SIGUSR1, SIGTERM, SIGINT}) {
    // A second Ctrl-C ends the process.
    action.sa_flags = SA_RESTART | (signal == SIGINT ? static_cast<int>(SA_RESETHAND) : 0);
    ::sigaction(signal, &action, nullptr);
  }
}

bool is_stop_requested() { return stop_requested; }

int report_error(const std::exception& error) noexcept {
  const bool is_out_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  if (dynamic_cast<const InputError*>(&error) != nullptr) {
    std::fprintf(stderr, "meguri: %s\n", spelled(message_of(error), Front::program).c_str());
    return exit_bad_input;
  }
  std::fprintf(stderr, "meguri: %s\n", is_out_of_memory ? "out of memory" : error.what());
  return exit_failure;
}

void flush_standard_output() {
  if (std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

}  // namespace meguri::internal
