#pragma once

#include <functional>

#include "parallel/master.hpp"

namespace meguri::internal {

/// Starts MPI, runs `lead` on rank 0 while the other ranks serve it, and returns the exit status.
/// Whatever goes wrong gives one message and leaves no rank waiting.
int run_on_ranks(const std::function<void(Master&)>& lead);

}  // namespace meguri::internal
