#pragma once

#include <exception>
#include "support/deadline.hpp"

namespace meguri::internal {

/// Returns a stopwatch that counts from the start of this process.
Stopwatch process_clock();

/// Installs handlers so that SIGUSR1, SIGTERM and SIGINT set `is_stop_requested` instead of ending
/// the process.
void catch_stop_signals();
bool is_stop_requested();

/// Prints the error's message to standard error, and returns the matching exit status.
int report_error(const std::exception& error) noexcept;

/// Flushes standard output, and throws std::system_error if that fails.
void flush_standard_output();

}  // namespace meguri::internal
