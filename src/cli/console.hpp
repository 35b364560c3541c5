#pragma once

#include <string>
#include <string_view>

#include "meguri/options.hpp"
#include "meguri/result.hpp"

namespace meguri::internal {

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

// The last line of both is `length N`.

/// With a row for each of several routes.
std::string format_measures(const Itinerary& tour);
std::string format_summary(const Result& result, std::string_view tour_file);

}  // namespace meguri::internal
