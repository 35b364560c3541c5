#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "meguri/result.hpp"
#include "model/types.hpp"

namespace meguri::internal {

/// Counts how islands used each other's tours.
struct Exchanges {
  std::int64_t islands = 0;
  std::int64_t crossings = 0;   // Crossovers with the broadcast best tour.
  std::int64_t migrations = 0;  // Tours that moved to another island.

  Exchanges& operator+=(const Exchanges& other) {
    islands += other.islands;
    crossings += other.crossings;
    migrations += other.migrations;
    return *this;
  }
};

/// The record of one run. Its lengths are in the integer units of the search.
struct RunRecord {
  Length length = 0;
  StopReason stopped_by = StopReason::finished;
  std::vector<StageRecord> stages;
  std::vector<TracePoint> trace;
  std::vector<IslandRecord> islands;
  std::optional<Amount> lower_bound;
  bool is_optimal = false;
};

/// The master's coarse tour and its division into shares, as needed to plot them.
struct DivisionView {
  int slaves = 0;
  std::vector<int> slave_of;                // By city: the slave whose share contains it.
  std::vector<std::vector<City>> clusters;  // In the order of the coarse tour.
};

}  // namespace meguri::internal
