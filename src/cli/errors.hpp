#pragma once

#include <exception>

namespace meguri::internal {

/// Prints the error's one message and returns the exit status for it.
int report_error(const std::exception& error) noexcept;

/// Throws if what was printed could not be written.
void flush_standard_output();

}  // namespace meguri::internal
