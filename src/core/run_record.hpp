#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/types.hpp"

namespace meguri {

enum class StopReason : std::uint8_t { finished, time_limit, rounds, target, stalled, signal };

struct StageRecord {
  std::string name;
  Seconds seconds = 0;
  Length length = 0;
};

struct TracePoint {
  Seconds seconds = 0;
  Length length = 0;
};

struct RankRecord {
  std::string host;
  Seconds busy_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
  std::int64_t bytes_sent = 0;
};

/// What a run did, for its summary and its report.
struct RunRecord {
  std::string instance;
  City cities = 0;
  std::string method;
  Seed seed = 0;
  int slaves = 0;
  Length length = 0;
  Seconds seconds = 0;
  StopReason stopped_by = StopReason::finished;
  std::vector<StageRecord> stages;
  std::vector<TracePoint> trace;
  std::vector<RankRecord> per_rank;
};

}  // namespace meguri
