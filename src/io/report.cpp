#include "io/report.hpp"

#include <nlohmann/json.hpp>

namespace meguri {

std::string_view name_of(StopReason reason) {
  switch (reason) {
    case StopReason::time_limit:
      return "time_limit";
    case StopReason::rounds:
      return "rounds";
    case StopReason::target:
      return "target";
    case StopReason::stalled:
      return "stalled";
    case StopReason::signal:
      return "signal";
    case StopReason::finished:
      break;
  }
  return "finished";
}

std::string format_report(const RunRecord& run) {
  using Json = nlohmann::ordered_json;
  Json stages = Json::array();
  for (const auto& [name, seconds, length] : run.stages) {
    stages.push_back({{"name", name}, {"seconds", seconds}, {"length", length}});
  }
  Json trace = Json::array();
  for (const auto& [seconds, length] : run.trace) {
    trace.push_back({{"seconds", seconds}, {"length", length}});
  }
  Json ranks = Json::array();
  for (const auto& [host, busy_seconds, peak_memory_bytes, bytes_sent] : run.per_rank) {
    ranks.push_back({{"host", host},
                     {"busy_seconds", busy_seconds},
                     {"peak_memory_bytes", peak_memory_bytes},
                     {"bytes_sent", bytes_sent}});
  }
  const Json report{{"format", 1},
                    {"instance", run.instance},
                    {"cities", run.cities},
                    {"method", run.method},
                    {"seed", run.seed},
                    {"ranks", run.per_rank.size()},
                    {"slaves", run.slaves},
                    {"length", run.length},
                    {"seconds", run.seconds},
                    {"stopped_by", name_of(run.stopped_by)},
                    {"stages", stages},
                    {"trace", trace},
                    {"per_rank", ranks}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace meguri
