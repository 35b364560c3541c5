#pragma once

#include <functional>

#include "parallel/master.hpp"

namespace meguri::internal {

/// Calls `lead` on this thread, as the master of a team of `threads`. The others are started here,
/// and have ended when this returns or throws. An exception on any of them is thrown here.
void lead_threads(int threads, const std::function<void(Master&)>& lead,
                  CustomRunner custom_runner = nullptr);

}  // namespace meguri::internal
