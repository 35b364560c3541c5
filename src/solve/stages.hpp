#pragma once

#include <string_view>
#include <vector>

#include "core/types.hpp"
#include "solve/parameters.hpp"

namespace meguri {

class Run;

/// One row of the table of stages.
struct Stage {
  std::string_view name;
  std::string_view summary;
  std::string_view source;
  void (*run)(Run& run, const Parameters& parameters) = nullptr;
  std::vector<Parameter> parameters{};
  bool needs_points = false;
  /// For a stage that goes on for as long as it may: its time when the user sets no limit.
  Seconds (*default_time)(City cities) = nullptr;
};

const std::vector<Stage>& stages();

// Each stage offers its tours to the run. One that needs a start and finds none makes its own.
void run_auto(Run& run, const Parameters& parameters);
void run_khat(Run& run, const Parameters& parameters);
void run_lk(Run& run, const Parameters& parameters);
void run_eax(Run& run, const Parameters& parameters);
void run_ratsp(Run& run, const Parameters& parameters);
void run_ratsp_ga0(Run& run, const Parameters& parameters);
void run_ratsp_ga(Run& run, const Parameters& parameters);

}  // namespace meguri
