#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// The saved state of all islands.
struct SavedIslands {
  std::vector<Tour> tours;
  std::int64_t progress = 0;  // How far the islands have evolved; each stage defines the unit.
};

/// The point in a method from which a run can continue.
struct ResumePoint {
  std::int32_t stage = 0;    // The index of the current stage.
  std::int64_t rounds = 0;   // The rounds that the current stage has completed.
  std::int64_t streams = 0;  // The number of random streams used so far.
  SavedIslands population;
};

/// Everything that a later run needs to resume this one. Its tours number the cities in the order
/// of the input file, not that of the canonical instance.
struct Checkpoint {
  std::string method;
  Tour tour;
  ResumePoint resume_point;
};

}  // namespace meguri::internal
