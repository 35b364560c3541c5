#pragma once

#include <algorithm>
#include <functional>

#include "cli/command_line.hpp"
#include "parallel/master.hpp"

namespace meguri::internal {

/// A command's work on the master. The clock counts from the start of the process.
using Lead = std::function<void(Master& master, const CommandLine& line, const Stopwatch& clock)>;

/// Prints the help if the arguments ask for it. Otherwise starts MPI, and runs `lead` while the
/// other ranks serve its tasks. Returns the exit status. An error prints one message and leaves no
/// rank waiting.
int run_on_ranks(const Syntax& syntax, const Arguments& arguments, const Lead& lead);

/// How much of the time that is left to keep for leaving MPI. A short limit is not all given away.
inline Seconds time_to_exit(Seconds time_left) { return std::clamp(time_left / 2, 0.0, 0.04); }

}  // namespace meguri::internal
