#pragma once

#include "solve/run.hpp"

namespace meguri::internal {

/// Whether the problem is so small that the master finds its shortest tour at once.
bool is_tiny(const Run& run);

/// Offers the quickest tour that is of any use, for a run that had no time to build its own. The
/// time limit does not cut it short. For a matrix, it takes less time than reading did.
void offer_last_resort(Run& run);

}  // namespace meguri::internal
