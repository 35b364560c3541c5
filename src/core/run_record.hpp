#pragma once

#include <vector>

#include "core/types.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

/// What a search did. Its amounts are in the integer units of the search.
struct RunRecord {
  Length length = 0;
  StopReason stopped_by = StopReason::finished;
  std::vector<StageRecord> stages;
  std::vector<TracePoint> trace;
};

}  // namespace meguri::internal
