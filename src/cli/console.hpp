#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/run_record.hpp"
#include "solve/settings.hpp"

namespace meguri {

/// "1 city", "2 cities".
std::string counted(std::int64_t number, std::string_view one, std::string_view many);

/// Notes and progress on standard error. Under mpirun nobody can tell a terminal from a log, so
/// they are whole lines, and fewer as the run goes on.
class Console {
 public:
  explicit Console(bool is_quiet) : is_quiet_(is_quiet) {}

  void note(std::string_view text) const;
  void show(const Progress& progress);

 private:
  bool is_quiet_;
  Progress shown_;
};

/// The last line is `length N`.
std::string format_summary(const RunRecord& run, std::string_view tour_file);

}  // namespace meguri
