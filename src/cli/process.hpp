#pragma once

#include "core/deadline.hpp"

namespace meguri::internal {

/// A clock that started when this process did.
Stopwatch process_clock();

/// From now on SIGUSR1, SIGTERM and SIGINT only ask this process to stop.
void catch_stop_signals();
bool is_stop_requested();

}  // namespace meguri::internal
